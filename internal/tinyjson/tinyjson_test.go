package tinyjson

import (
	"encoding/json"
	"errors"
	"reflect"
	"testing"
)

func write(w *Writer, v *Value) *Writer {
	switch v.Kind {
	case Null:
		return w.Raw("null")
	case Bool:
		return w.Bool(v.Bool)
	case Number:
		return w.Number(v.Number)
	case String:
		return w.String(v.Text)
	case Array:
		w.Raw("[")
		for _, item := range v.Items {
			write(w, &item)
		}
		return w.Close("]")
	default:
		w.Raw("{")
		for _, key := range v.Keys {
			write(w.Key(key), v.Get(key))
		}
		return w.Close("}")
	}
}

func FuzzAgainstTheLibrary(f *testing.F) {
	for _, seed := range []string{
		`{"a": [1, -0.5e+3, 1e-9, 1e30, true, null, {}], "a\n": "\ud83d\ude00 \ud83d \u001b\/ é\u009b", "b": 1, "b": []}`,
		`01`, `1.`, `-`, `1e999`, `[1,]`, `{"a" 1}`, `"\x"`, "\"\t\"", "\"\xff\"", `"\u+123"`, `nul`, `1 1`, ``,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var want, got any
		wantErr := json.Unmarshal([]byte(text), &want)
		value, err := Parse(text)
		if (err == nil) != (wantErr == nil) && !errors.Is(err, ErrTooDeep) {
			t.Fatalf("%q gives the error %v, and the library %v", text, err, wantErr)
		}
		if written := write(&Writer{}, value).Bytes; err == nil && (json.Unmarshal(written, &got) != nil || !reflect.DeepEqual(got, want)) {
			t.Fatalf("%q is written back as %s", text, written)
		}
	})
}
