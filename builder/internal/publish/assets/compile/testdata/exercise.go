// This program uses each part of the runtime that reads the function tables.
package main

import (
	"fmt"
	"reflect"
	"runtime"
)

type node struct {
	next  *node
	value int
}

func (n node) Value() int { return n.value }

// descend grows the stack, and collects while only its frames hold the list.
func descend(depth int, list *node) int {
	onStack := node{&node{list, depth}, 0}
	if depth%500 == 0 {
		runtime.GC()
		for range 1000 {
			garbage = &node{value: -1}
		}
	}
	if depth == 0 {
		return 0
	}
	return descend(depth-1, onStack.next) + onStack.next.value
}

var garbage *node

func recovers(fail func()) (recovered bool) {
	defer func() { recovered = recover() != nil }()
	fail()
	return false
}

//go:wasmexport exercise
func exercise() {
	var none *node
	doubled := reflect.MakeFunc(reflect.TypeFor[func(*node) int](), func(in []reflect.Value) []reflect.Value {
		return []reflect.Value{reflect.ValueOf(2 * descend(100, in[0].Interface().(*node)))}
	}).Interface().(func(*node) int)
	done := make(chan int)
	go func() { done <- descend(3000, nil) }()
	fmt.Println(<-done, doubled(&node{}),
		recovers(func() { _ = make([]int, 3)[descend(3, nil)] }),
		recovers(func() { interface{ Value() int }(none).Value() }),
		recovers(func() { _ = none.value }))
}

func main() {}
