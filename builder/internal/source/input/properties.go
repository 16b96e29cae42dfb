package input

import (
	"fmt"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/format"
)

// addProperties puts a page's metadata into its draft.
func (b *build) addProperties(d *schema.Draft, p *page.Page) {
	for _, property := range p.Properties {
		e := schema.Entry{Field: property.Key, Role: roleOf(property)}
		if property.Sort || property.Key == "date" {
			e.Kind = schema.Cell
		}
		switch value := property.Values[0]; {
		case property.Key == format.TitleField && property.Meta:
			d.Title = value
		case property.Key == "url" && property.Meta:
			d.URL = schema.EscapeURL(value)
		case property.Authored:
		case property.Key == "description" && b.site.isSharedDescription(d.ID, value):
			continue
		case property.Key == "date":
			if _, err := dateparse.Parse(value, b.Settings.DateOrder); err != nil {
				p.Warnings = append(p.Warnings, fmt.Sprintf("the date in a meta tag is ignored: %q is %v", value, err))
				continue
			}
		}
		for i, value := range property.Values {
			e.Text = value
			if len(property.Values) > 1 || property.Key == "tags" {
				e.Path = []int{i}
			}
			d.Entries = append(d.Entries, e)
		}
	}
}

func roleOf(p page.Property) (role schema.Role) {
	if p.Meta {
		role |= schema.Meta
	}
	if p.Filter {
		role |= schema.Filter
	}
	if p.Sort {
		role |= schema.Sort
	}
	return role
}
