// Package geo has geographic points, shapes and geohashes.
package geo

import (
	"math"
	"strings"
)

// Point is a place, in degrees.
type Point struct{ Lat, Lon float64 }

// Valid reports whether the point is on the globe.
func (p Point) Valid() bool { return math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180 }

const (
	earthRadius = 6_371_008.8 // the mean, in metres
	radians     = math.Pi / 180
)

// Distance is the length of the shortest way to q, in metres.
func (p Point) Distance(q Point) float64 {
	north, east := math.Sin((q.Lat-p.Lat)*radians/2), math.Sin((q.Lon-p.Lon)*radians/2)
	haversine := float64(north*north) + float64(math.Cos(p.Lat*radians)*math.Cos(q.Lat*radians)*east*east)
	return 2 * earthRadius * math.Asin(math.Sqrt(min(max(haversine, 0), 1)))
}

// Shape is a part of the globe, its edge included.
type Shape interface{ Contains(p Point) bool }

// Circle is every point within some metres of its centre.
type Circle struct {
	Centre Point
	Metres float64
}

// Contains implements Shape.
func (c Circle) Contains(p Point) bool { return c.Centre.Distance(p) <= c.Metres }

// Box reaches east from its left edge, across the date line if need be.
type Box struct{ TopLeft, BottomRight Point }

// Contains implements Shape.
func (b Box) Contains(p Point) bool {
	if p.Lat > b.TopLeft.Lat || p.Lat < b.BottomRight.Lat {
		return false
	}
	return math.Abs(p.Lat) == 90 || eastward(b.TopLeft.Lon, p.Lon) <= width(b.TopLeft.Lon, b.BottomRight.Lon)
}

func eastward(from, to float64) float64 { return math.Mod(to-from+360, 360) }

// width is like eastward, except that -180 to 180 is the whole way round rather than 0.
func width(from, to float64) float64 {
	if to-from == 360 {
		return 360
	}
	return eastward(from, to)
}

// Polygon is a list of corners. Its edges are straight on a map, and take the short way round.
// One that circles the globe encloses the nearer pole.
type Polygon []Point

// Contains implements Shape. It counts the edges that lie due north of the point.
func (shape Polygon) Contains(p Point) bool {
	inside, winding, latitudes := false, 0.0, 0.0
	for i, west := range shape {
		east := shape[(i+1)%len(shape)]
		span := east.Lon - west.Lon
		if size := math.Abs(span); size > 180 && size < 360 {
			span -= math.Copysign(360, span)
		}
		winding, latitudes = winding+span, latitudes+west.Lat
		if span < 0 {
			west, east = east, west
		}
		along, span := eastward(west.Lon, p.Lon), width(west.Lon, east.Lon)
		switch {
		case along > span:
		case span == 0:
			if p.Lat >= min(west.Lat, east.Lat) && p.Lat <= max(west.Lat, east.Lat) {
				return true
			}
		default:
			lat := west.Lat + (east.Lat-west.Lat)*along/span
			if math.Abs(lat-p.Lat) < 1e-9 {
				return true
			}
			inside = inside != (lat > p.Lat && along < span)
		}
	}
	return inside != (math.Abs(winding) > 180 && latitudes >= 0)
}

// Metres is the length of a unit, or 0 for an unknown one.
func Metres(unit string) float64 {
	switch unit {
	case "mm", "millimeters":
		return 0.001
	case "cm", "centimeters":
		return 0.01
	case "", "m", "meters":
		return 1
	case "km", "kilometers":
		return 1000
	case "in", "inch":
		return 0.0254
	case "ft", "feet":
		return 0.3048
	case "yd", "yards":
		return 0.9144
	case "mi", "miles":
		return 1609.344
	case "nm", "nauticalmiles":
		return 1852
	}
	return 0
}

// FromHash returns the centre of a geohash's cell. Each bit halves the longitude or the latitude, in turn.
func FromHash(hash string) (Point, bool) {
	middle, half, axis := [2]float64{}, [2]float64{180, 90}, 0
	for _, c := range []byte(strings.ToLower(hash)) {
		bits := strings.IndexByte("0123456789bcdefghjkmnpqrstuvwxyz", c)
		if bits < 0 {
			return Point{}, false
		}
		for shift := 4; shift >= 0; shift-- {
			half[axis] /= 2
			middle[axis] += half[axis] * float64(bits>>shift&1*2-1)
			axis = 1 - axis
		}
	}
	return Point{Lat: middle[1], Lon: middle[0]}, hash != "" && len(hash) <= 12
}
