package geo

import (
	"math"
	"testing"
)

func TestShapesAtTheEdgesOfTheMap(t *testing.T) {
	for name, c := range map[string]struct {
		shape           Shape
		inside, outside []Point
	}{
		"a circle over the pole":   {Circle{Point{89, 0}, 250_000}, []Point{{89, 180}, {90, 45}}, []Point{{88, 180}}},
		"a box over the date line": {Box{Point{10, 170}, Point{-10, -170}}, []Point{{0, 180}, {0, -180}, {10, -170}}, []Point{{0, 0}, {11, 175}}},
		"a box up to the pole":     {Box{Point{90, 0}, Point{80, 10}}, []Point{{90, 100}}, []Point{{89, 100}}},
		"a box of the world":       {Box{Point{90, -180}, Point{-90, 180}}, []Point{{0, 0}, {5, 180}}, nil},
		"an upside-down box":       {Box{Point{-10, 0}, Point{10, 20}}, nil, []Point{{0, 10}}},
		"a band round the world":   {Polygon{{-5, -180}, {-5, 180}, {5, 180}, {5, -180}}, []Point{{0, 0}, {0, -179}}, []Point{{6, 0}}},
		"the Arctic":               {Polygon{{70, 0}, {70, 120}, {70, -120}}, []Point{{80, 0}, {75, 180}, {90, 0}}, []Point{{60, 0}, {-80, 9}}},
		"the Antarctic":            {Polygon{{-70, 0}, {-70, 120}, {-70, -120}}, []Point{{-80, 120}}, []Point{{-60, 0}, {80, 9}}},
		"a closed diamond":         {Polygon{{0, 170}, {10, 180}, {0, -170}, {-10, -180}, {0, 170}}, []Point{{0, 180}, {5, 175}, {0, -171}}, []Point{{9, 171}, {-20, 170}, {-20, 180}}},
	} {
		for _, p := range c.inside {
			if !c.shape.Contains(p) {
				t.Errorf("%s lacks %v", name, p)
			}
		}
		for _, p := range c.outside {
			if c.shape.Contains(p) {
				t.Errorf("%s has %v", name, p)
			}
		}
	}
}

func TestGeohash(t *testing.T) {
	if p, ok := FromHash("u33dc0"); !ok || math.Abs(p.Lat-52.52) > 0.01 || math.Abs(p.Lon-13.41) > 0.01 {
		t.Errorf("Berlin is at %v (%v)", p, ok)
	}
}
