package input

import (
	"fmt"
	"slices"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/companion"
)

// addProperties puts a page's metadata into its draft.
func (b *build) addProperties(d *schema.Draft, p *page.Page) {
	for _, property := range p.Properties {
		e := schema.Entry{Field: property.Key, Role: roleOf(property)}
		if property.Sort || property.Key == "date" {
			e.Kind = schema.Cell
		}
		value := property.Values[0]
		if property.Shown != nil {
			value = property.Shown[0]
		}
		switch {
		case property.Key == format.TitleField && property.Meta:
			d.Title = value
		case property.Key == "url" && property.Meta:
			d.URL = schema.EscapeURL(value)
		case property.Authored && property.Meta:
			b.mu.Lock()
			b.report.MetaKeys[property.Key] = true
			b.mu.Unlock()
		case property.Authored:
		case property.Key == "description" && b.site.isSharedDescription(d.ID, value):
			continue
		case property.Key == "date":
			if _, err := dateparse.Parse(value, b.Settings.DateOrder); err != nil {
				p.Warnings = append(p.Warnings, fmt.Sprintf("the date in a meta tag is ignored: %q is %v", value, err))
				continue
			}
		}
		addValues(d, e, property.Values, property.Key == "tags")
		if property.Key != format.TitleField {
			addValues(d, schema.Entry{Field: companion.ShownPrefix + property.Key, Role: schema.Meta}, property.Shown, property.Key == "tags")
		}
	}
}

func addValues(d *schema.Draft, e schema.Entry, values []string, isList bool) {
	d.Entries = slices.Grow(d.Entries, len(values))
	for i, value := range values {
		e.Text = value
		if len(values) > 1 || isList {
			e.Path = []int{i}
		}
		d.Entries = append(d.Entries, e)
	}
}

// sortKeys gives a page's values to sort by, for fields of their own.
// They are needed if a key's own field has other values: the title, or those to filter by.
func sortKeys(p *page.Page) (entries []schema.Entry, areNeeded bool) {
	for _, property := range p.Properties {
		if property.Sort {
			entries = append(entries, schema.Entry{Field: companion.SortPrefix + property.Key, Text: property.SortKey, Kind: schema.Cell, Role: schema.Sort})
			areNeeded = areNeeded || property.Filter || property.Key == format.TitleField
		}
	}
	return entries, areNeeded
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
