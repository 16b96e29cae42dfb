package sql

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
)

// requestJSON is a struct, so that the keys come in the order in which people read them.
type requestJSON struct {
	Query   any                  `json:"query"`
	Filter  any                  `json:"filter,omitempty"`
	Version string               `json:"version,omitempty"`
	Sort    []any                `json:"sort,omitempty"`
	Size    int                  `json:"size"`
	From    int                  `json:"from,omitempty"`
	Fields  []string             `json:"fields,omitempty"`
	Facets  map[string]facetJSON `json:"facets,omitempty"`
}

type facetJSON struct {
	Field string `json:"field"`
	Size  int    `json:"size"`
}

// Explain writes the request in JSON. It fails if the request is beyond the limits of one that comes as JSON.
func (p *Plan) Explain() ([]byte, error) {
	r := requestJSON{Query: queryJSON(p.request.Query, scores(p.request.Query)), Version: p.request.Version, Fields: p.request.Fields}
	if p.request.Filter != nil {
		r.Filter = queryJSON(p.request.Filter, false)
	}
	for _, key := range p.request.Order {
		r.Sort = append(r.Sort, keyJSON(key))
	}
	if !p.counts {
		r.From, r.Size = p.offset, min(p.limit, max(pageSize-p.offset, 0))
	}
	for _, f := range p.request.Facets {
		r.Facets = map[string]facetJSON{f.Name: {f.Field, f.Size}}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(r); err != nil {
		return nil, err
	}
	encoded := bytes.TrimSpace(out.Bytes())
	if failure := checkLimits(encoded); failure != nil {
		return nil, &fault.Error{Code: fault.Limit, Message: "the statement can run here, but is too much for one request: " + failure.Message}
	}
	return encoded, nil
}

func checkLimits(request []byte) *fault.Error {
	var failure fault.First
	if len(request) > query.MaxRequestBytes {
		failure.Exceed("the request's size in bytes", query.MaxRequestBytes)
		return failure.Err
	}
	value, err := tinyjson.Parse(string(request))
	if err != nil {
		failure.Exceed("the depth of the query", query.MaxDepth)
		return failure.Err
	}
	_, failure.Err = query.ParseRequest(value)
	return failure.Err
}

func keyJSON(key query.Key) any {
	name := key.Field
	switch {
	case key.By == query.ByScore:
		name = "_score"
	case key.MissingFirst && name != format.IDField, name[0] == '-':
		missing := map[bool]string{true: "first", false: "last"}[key.MissingFirst]
		return map[string]any{"by": "field", "field": name, "desc": key.Descending, "missing": missing}
	}
	if key.Descending {
		return "-" + name
	}
	return name
}

// queryJSON writes the kinds of query that the compiler makes. Beside a MATCH, the others need a boost of 0.
func queryJSON(q *query.Query, besideMatch bool) map[string]any {
	each := func(clauses []*query.Query, besideMatch bool) (all []any) {
		for _, clause := range clauses {
			all = append(all, queryJSON(clause, besideMatch))
		}
		return all
	}
	object := map[string]any{}
	if besideMatch && !scores(q) {
		object["boost"], besideMatch = 0, false
	}
	if q.Field != "" {
		object["field"] = q.Field
	}
	switch q.Kind {
	case query.All:
		object["match_all"] = struct{}{}
	case query.Typed:
		object["text"] = q.Text
	case query.Match:
		object["match"], object["operator"] = q.Text, "and"
	case query.Wildcard:
		object["wildcard"] = q.Text
	case query.AnyOf:
		addValues(object, q)
	case query.Range:
		addRange(object, q)
	case query.Boolean:
		for key, clauses := range map[string][]any{
			"must": each(q.Must, besideMatch), "disjuncts": each(q.Should, besideMatch), "must_not": each(q.MustNot, false),
		} {
			if len(clauses) > 0 {
				object[key] = clauses
			}
		}
	default:
		object["match_none"] = struct{}{}
	}
	return object
}

// addValues splits a list that is longer than a request allows in one query.
func addValues(object map[string]any, q *query.Query) {
	if len(q.Terms[0]) <= pageSize {
		object["any_of"] = q.Terms[0]
		return
	}
	var parts []any
	for part := range slices.Chunk(q.Terms[0], pageSize) {
		parts = append(parts, map[string]any{"field": q.Field, "any_of": part})
	}
	delete(object, "field")
	object["disjuncts"] = parts
}

func addRange(object map[string]any, q *query.Query) {
	keys := [...]string{"min", "max"}
	if q.Of == query.Dates {
		keys = [...]string{"start", "end"}
	}
	for i, bound := range [...]query.Bound{q.Min, q.Max} {
		if !bound.Set {
			continue
		}
		object[keys[i]] = bound.Text
		if q.Of == query.Numbers {
			object[keys[i]] = json.Number(bound.Text)
		}
		if isDefault := bound.Inclusive == (i == 0); !isDefault {
			object["inclusive_"+keys[i]] = bound.Inclusive
		}
	}
}
