package input

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
)

// maxWarnings keeps a mistake that a template repeats on every page from flooding the output.
const maxWarnings = 20

// warnings are collected and then sorted, so that their order does not depend on the workers.
type warnings struct {
	mu  sync.Mutex
	all []warning
}

type warning struct {
	order   int64
	message string
}

func (w *warnings) add(order int64, message string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.all = append(w.all, warning{order, message})
}

func (w *warnings) flush(warn func(string)) {
	if warn == nil {
		return
	}
	slices.SortStableFunc(w.all, func(a, b warning) int { return cmp.Compare(a.order, b.order) })
	for _, each := range w.all[:min(len(w.all), maxWarnings)] {
		warn(each.message)
	}
	if len(w.all) > maxWarnings {
		warn(fmt.Sprintf("and %d more warnings about the input", len(w.all)-maxWarnings))
	}
}
