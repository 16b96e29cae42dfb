package locate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"time"
)

// maxResponse is far larger than any file of a bundle. It stops an endless response.
const maxResponse = 1 << 30

var client = &http.Client{Timeout: time.Minute}

// remoteFolder is a bundle behind a URL. It holds a context because fs.FS has no place for one.
type remoteFolder struct {
	ctx  context.Context
	base *url.URL
}

// Open sends no request: the first read does.
func (f remoteFolder) Open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	return &remoteFile{ctx: f.ctx, address: f.base.JoinPath(name).String()}, nil
}

type remoteFile struct {
	ctx     context.Context
	address string
	// whole is set by the first Read.
	whole io.Reader
}

func (f *remoteFile) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
func (f *remoteFile) Close() error               { return nil }

func (f *remoteFile) Read(buffer []byte) (int, error) {
	if f.whole == nil {
		data, err := fetchAll(f.ctx, f.address)
		if err != nil {
			return 0, err
		}
		f.whole = bytes.NewReader(data)
	}
	return f.whole.Read(buffer)
}

func (f *remoteFile) ReadAt(buffer []byte, offset int64) (int, error) {
	response, err := fetch(f.ctx, f.address, fmt.Sprintf("bytes=%d-%d", offset, offset+int64(len(buffer))-1))
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	if response.StatusCode == http.StatusOK { // The host ignores ranges.
		if _, err := io.CopyN(io.Discard, response.Body, offset); err != nil {
			return 0, err
		}
	}
	return io.ReadFull(response.Body, buffer)
}

func fetchAll(ctx context.Context, address string) ([]byte, error) {
	response, err := fetch(ctx, address, "")
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	data, err := io.ReadAll(io.LimitReader(response.Body, maxResponse))
	if err != nil {
		return nil, &fs.PathError{Op: "fetch", Path: response.Request.URL.Redacted(), Err: err}
	}
	return data, nil
}

func fetch(ctx context.Context, address, byteRange string) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	if byteRange != "" {
		request.Header.Set("Range", byteRange)
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	switch response.StatusCode {
	case http.StatusOK, http.StatusPartialContent:
		return response, nil
	case http.StatusNotFound, http.StatusGone:
		err = fs.ErrNotExist
	default:
		err = errors.New("the host answered " + response.Status)
	}
	response.Body.Close()
	return nil, &fs.PathError{Op: "fetch", Path: request.URL.Redacted(), Err: err}
}
