package dateparse

// zoneMinutes has the abbreviations that stand for one offset from UTC. IST, for one, is used in India, Ireland and Israel.
// The American ones are those of RFC 822, and so of RSS.
var zoneMinutes = map[string]int{
	"z": 0, "ut": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 60, "bst": 60, "cet": 60, "mez": 60, "cest": 120, "mesz": 120,
	"eet": 120, "sast": 120, "eest": 180, "msk": 180, "awst": 480, "hkt": 480, "sgt": 480, "jst": 540, "kst": 540,
	"acst": 570, "aest": 600, "acdt": 630, "aedt": 660, "nzst": 720, "nzdt": 780, "brt": -180,
	"edt": -240, "est": -300, "cdt": -300, "cst": -360, "mdt": -360, "mst": -420, "pdt": -420, "pst": -480,
	"akdt": -480, "akst": -540, "hst": -600,
}

// zoneOffset gives the seconds east of UTC. Figures, if there are any, decide.
func zoneOffset(name, sign, hours, minutes string) (int, error) {
	switch offset, isKnown := zoneMinutes[name]; {
	case number(hours) > 23 || number(minutes) > 59:
		return 0, ErrNotDate
	case sign != "":
		return number(sign+"1") * (number(hours)*3600 + number(minutes)*60), nil
	case isKnown || name == "":
		return offset * 60, nil
	}
	return 0, ErrZone
}
