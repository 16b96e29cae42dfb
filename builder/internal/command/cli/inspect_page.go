package cli

import (
	"fmt"
	"net/url"
	"path"
	"strconv"
	"strings"
	"time"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/publish"
	"github.com/findling-search/findling/builder/internal/publish/notes"
	"github.com/findling-search/findling/format"
)

func (r report) page(b *publish.Published, page string) error {
	for _, id := range possibleIDs(page) {
		d, err := b.Index.Document(id)
		if err != nil {
			return err
		}
		if d != nil {
			r.document(d, b.Notes)
			return nil
		}
		if reason := b.Notes.LeftOut.About(id); reason != "" {
			r.row(id + " was left out: " + reason)
			return nil
		}
	}
	return fmt.Errorf("the build saw no page or record %q; a page's id is its path inside the input folder", page)
}

// possibleIDs lists the ids that the argument may mean. It can be an id, a URL or a file's path, with extra folders in front.
func possibleIDs(page string) []string {
	file := page
	if address, err := url.Parse(page); err == nil {
		file = address.Path
	}
	ids := []string{page}
	for file = path.Clean("/" + file)[1:]; ; {
		ids = append(ids, file, path.Join(file, "index.html"), file+".html")
		// Stop before a bare index.html, or any unknown folder would find the site's front page.
		_, file, _ = strings.Cut(file, "/")
		if file == "" || file == "index.html" {
			return ids
		}
	}
}

func (r report) document(d *document.Document, n *notes.Notes) {
	properties := [][]string{{"Id", d.ID}, {"URL", d.URL}, {"Title", d.Title}, {"Language", d.Language}, {"Ranked down", n.RankedDown.About(d.ID)}}
	for remark := range strings.SplitSeq(n.Remarks.About(d.ID), "\n") {
		properties = append(properties, []string{"Remark", remark})
	}
	for _, property := range properties {
		if property[1] != "" {
			r.row(property...)
		}
	}
	r.heading("Stored values")
	for _, value := range d.Values {
		text := valueText(value)
		if value.Section != nil && value.Section.Anchor != "" {
			text += "  #" + value.Section.Anchor
		}
		r.row("", value.Field.Name, text)
	}
}

func valueText(v document.Value) string {
	switch v.Field.Type {
	case format.Number:
		return strconv.FormatFloat(v.Number, 'f', -1, 64)
	case format.Boolean:
		return strconv.FormatBool(v.Boolean)
	case format.Datetime:
		return v.Time.Format(time.RFC3339Nano)
	case format.Geopoint:
		return fmt.Sprintf("lat %g, lon %g", v.Lat, v.Lon)
	case format.IP:
		return v.IP.String()
	}
	return oneLine(v.Text)
}
