package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/wasm/internal/machine"
	"github.com/findling-search/findling/wasm/internal/store"
)

// concurrentReads hides the latency of a folder on another machine.
const concurrentReads = 16

// folders is a bundle's folder, and then its mirrors.
type folders []fs.FS

// tryEach returns the result from the first folder that can be read. If none can, it returns the first folder's error.
func tryEach[Result any](all folders, read func(fs.FS) (Result, *Error)) (none Result, err error) {
	var failure *Error
	for _, folder := range all {
		result, err := read(folder)
		if err == nil {
			return result, nil
		}
		failure = cmp.Or(failure, err)
	}
	return none, failure
}

func (all folders) manifest(generation string) (format.File, error) {
	return tryEach(all, func(folder fs.FS) (format.File, *Error) {
		data, err := fs.ReadFile(folder, entry.FileName)
		if err != nil {
			return format.File{}, fetchError(entry.FileName, err)
		}
		e, err := entry.Parse(data)
		if err != nil {
			return format.File{}, &Error{Code: fault.InFile(0, "", err).Code, Message: err.Error(), File: entry.FileName, cause: err}
		}
		if generation != "" && generation != e.Generation {
			message := fmt.Sprintf("the bundle is at generation %s, but it is pinned to %q", e.Generation, generation)
			return format.File{}, &Error{Code: generationCode, Message: message, File: entry.FileName}
		}
		return e.Manifest, nil
	})
}

// supply reads the blocks that a task needs, in parallel. If ctx is cancelled, it returns without waiting for the reads.
func (x *Index) supply(ctx context.Context, task *machine.Task, needs []store.Need) error {
	blocks, failures, done := make([][]byte, len(needs)), make([]error, len(needs)), make(chan struct{})
	go func() {
		defer close(done)
		var reads errgroup.Group
		reads.SetLimit(concurrentReads)
		for i, need := range needs {
			reads.Go(func() error {
				failures[i] = ctx.Err()
				if failures[i] == nil {
					blocks[i], failures[i] = tryEach(x.folders[need.Bundle], func(folder fs.FS) ([]byte, *Error) {
						return readBlock(folder, need.Block)
					})
				}
				return nil
			})
		}
		_ = reads.Wait() // each failure is kept by its need, so that the same one is always reported
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-done:
	}
	for i, block := range blocks {
		if failures[i] != nil {
			return failures[i]
		}
		if failure := task.Supply(i, block); failure != nil {
			return errorOf(failure)
		}
	}
	return nil
}

func readBlock(folder fs.FS, block format.Block) ([]byte, *Error) {
	name := block.File.Name
	file, err := folder.Open(name)
	if err != nil {
		return nil, fetchError(name, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	var source io.Reader = file
	if at, ok := file.(io.ReaderAt); ok {
		source = io.NewSectionReader(at, int64(block.Offset), int64(block.Length))
	} else if _, err := io.CopyN(io.Discard, file, int64(block.Offset)); err != nil && !errors.Is(err, io.EOF) {
		return nil, fetchError(name, err)
	}
	data, err := readAtMost(source, block.Length)
	if err != nil {
		return nil, fetchError(name, err)
	}
	checksum, payload, err := format.Inflate(data)
	if err != nil || checksum != block.Checksum(payload) {
		return nil, errorOf(fault.InFile(0, name, format.ErrCorrupt))
	}
	return payload, nil
}

// readAtMost reads up to length bytes. Beyond 1 MB it allocates only as bytes arrive, since a damaged manifest can claim any length.
func readAtMost(source io.Reader, length int) ([]byte, error) {
	const usual = 1 << 20
	data := make([]byte, min(length, usual))
	n, err := io.ReadFull(source, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return data[:n], nil
	}
	if err != nil || length <= usual {
		return data, err
	}
	rest, err := io.ReadAll(io.LimitReader(source, int64(length-usual)))
	return append(data, rest...), err
}
