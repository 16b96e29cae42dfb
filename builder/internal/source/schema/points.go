package schema

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/valyala/fastjson"
)

// pointText gives "lat,lon" for an object of just those two and, if a point is expected, for any form of one.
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
		return parseGeohash(text)
	}
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(first), 64)
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(second), 64)
	return lat, lon, latErr == nil && lonErr == nil && math.Abs(lat) <= 90 && math.Abs(lon) <= 180
}

// parseGeohash gives the middle of a cell. Each bit halves the longitude or the latitude, in turn.
func parseGeohash(text string) (lat, lon float64, ok bool) {
	const alphabet, longest = "0123456789bcdefghjkmnpqrstuvwxyz", 12
	middle, half, axis := [2]float64{}, [2]float64{180, 90}, 0
	for _, r := range strings.ToLower(text) {
		bits := strings.IndexRune(alphabet, r)
		if bits < 0 || len(text) > longest {
			return 0, 0, false
		}
		for shift := 4; shift >= 0; shift-- {
			half[axis] /= 2
			middle[axis] += half[axis] * float64(2*(bits>>shift&1)-1)
			axis = 1 - axis
		}
	}
	return middle[1], middle[0], text != ""
}
