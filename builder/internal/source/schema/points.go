package schema

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/valyala/fastjson"

	"github.com/findling-search/findling/internal/geo"
)

// pointText returns "lat,lon" for an object that has only a latitude and a longitude.
// If the field is known to be a point, it also accepts [lon, lat], quoted numbers and other members.
func pointText(v *fastjson.Value, expected bool) (string, bool) {
	var lat, lon *fastjson.Value
	switch v.Type() {
	case fastjson.TypeArray:
		if pair := v.GetArray(); expected && len(pair) == 2 {
			lon, lat = pair[0], pair[1]
		}
	case fastjson.TypeObject:
		if expected || v.GetObject().Len() == 2 {
			lat, lon = cmp.Or(v.Get("lat"), v.Get("latitude")), cmp.Or(v.Get("lon"), v.Get("lng"), v.Get("longitude"))
		}
	}
	isCoordinate := func(part *fastjson.Value) bool {
		return part != nil && (part.Type() == fastjson.TypeNumber || part.Type() == fastjson.TypeString && expected && v.Type() == fastjson.TypeObject)
	}
	if !isCoordinate(lat) || !isCoordinate(lon) {
		return "", false
	}
	return strings.Trim(lat.String(), `"`) + "," + strings.Trim(lon.String(), `"`), true
}

// parsePoint reads "lat,lon" or a geohash.
func parsePoint(text string) (lat, lon float64, ok bool) {
	first, second, isPair := strings.Cut(text, ",")
	if !isPair {
		center, ok := geo.FromHash(text)
		return center.Lat, center.Lon, ok
	}
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(first), 64)
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(second), 64)
	return lat, lon, latErr == nil && lonErr == nil && geo.Point{Lat: lat, Lon: lon}.Valid()
}
