package workload

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
	"golang.org/x/text/unicode/norm"

	"github.com/findling-search/findling/format"
)

// ErrTrap is wrapped by the error of a call in which the engine trapped.
var ErrTrap = errors.New("the engine trapped")

// ErrFull is wrapped too if the starter's memory was past its limit, and so may have run out.
var ErrFull = errors.New("its memory is full")

// renewAt is the size of memory from which a starter is not given another request, as in the bridge.
const renewAt = 56 << 20

// Host drives an engine as the bridge does in a browser. It has one instance at a time.
type Host struct {
	// Retiring, if set, sees the memory of each instance before it is closed.
	Retiring func(api.Memory)

	runtime  wazero.Runtime
	compiled map[string]wazero.CompiledModule
	// modules are the engine and its extensions, and instances theirs.
	modules   []wazero.CompiledModule
	instances []api.Module
	visit     Visit
}

// NewHost makes a host, which must be closed.
func NewHost(ctx context.Context) (*Host, error) {
	// A starter declares its memory's limit. With that much reserved, growing copies nothing.
	config := wazero.NewRuntimeConfig().WithMemoryCapacityFromMax(true).WithMemoryLimitPages(8192)
	h := &Host{runtime: wazero.NewRuntimeWithConfig(ctx, config), compiled: map[string]wazero.CompiledModule{}}
	_, wasiErr := wasi_snapshot_preview1.Instantiate(ctx, h.runtime)
	_, err := h.runtime.NewHostModuleBuilder("findling").NewFunctionBuilder().WithFunc(normalize).Export("normalize").Instantiate(ctx)
	return h, errors.Join(wasiErr, err)
}

func normalize(_ context.Context, caller api.Module, form, at, length, out, room uint32) uint32 {
	text, _ := caller.Memory().Read(at, length)
	result := []norm.Form{norm.NFKD, norm.NFC}[form].Bytes(text)
	if len(result) <= int(room) {
		caller.Memory().Write(out, result)
	}
	return uint32(len(result))
}

// Close ends the instance, and frees the compiled code.
func (h *Host) Close(ctx context.Context) {
	h.retire(ctx)
	_ = h.runtime.Close(ctx) // Nothing is written, so nothing can be lost.
}

// Begin starts a visit with an engine and its extensions.
func (h *Host) Begin(ctx context.Context, visit Visit, modules ...[]byte) error {
	h.retire(ctx)
	h.visit, h.modules = visit, nil
	for _, wasm := range modules {
		if h.compiled[string(wasm)] == nil {
			compiled, err := h.runtime.CompileModule(ctx, wasm)
			if err != nil {
				return err
			}
			h.compiled[string(wasm)] = compiled
		}
		h.modules = append(h.modules, h.compiled[string(wasm)])
	}
	return nil
}

func (h *Host) retire(ctx context.Context) {
	if len(h.instances) > 0 && h.Retiring != nil {
		h.Retiring(h.instances[0].Memory())
	}
	for _, instance := range h.instances {
		_ = instance.Close(ctx) // as in Close
	}
	h.instances = nil
}

func (h *Host) start(ctx context.Context) error {
	for i, module := range h.modules {
		// On wazero's made-up clock, Go's collector takes itself to be too slow, and lets the heap grow.
		config := wazero.NewModuleConfig().WithName("").WithSysNanotime()
		if i == 0 {
			config = config.WithName("starter").WithStartFunctions("_initialize")
		}
		instance, err := h.runtime.InstantiateModule(ctx, module, config)
		if err != nil {
			return err
		}
		h.instances = append(h.instances, instance)
	}
	var bundles []object
	for _, b := range h.visit.Bundles {
		e, err := b.Entry()
		if err != nil {
			return err
		}
		bundle := object{"manifest": e.Manifest, "root": h.visit.Root}
		if b.BaseURL != "" {
			bundle["baseUrl"], bundle["weight"] = b.BaseURL, b.Weight
		}
		bundles = append(bundles, bundle)
	}
	opening := object{"bundles": bundles}
	if h.visit.CacheBytes > 0 {
		opening["cacheBytes"] = h.visit.CacheBytes
	}
	c := caller{ctx: ctx, instance: h.instances[0]}
	c.input([]byte(toJSON(opening)))
	c.output(c.call("open"))
	return c.err
}

// Run gives the engine's last reply to an operation: a result or an error, in JSON.
func (h *Host) Run(ctx context.Context, operation string) (reply []byte, err error) {
	if h.instances == nil {
		err = h.start(ctx)
	}
	if err == nil {
		reply, err = h.run(&caller{ctx: ctx, instance: h.instances[0]}, operation)
	}
	if errors.Is(err, ErrTrap) && h.isFull() {
		err = errors.Join(err, ErrFull)
	}
	if err != nil || h.isFull() {
		h.retire(ctx)
	}
	return reply, err
}

func (h *Host) isFull() bool {
	return h.instances[0].ExportedFunction("_initialize") == nil && h.instances[0].Memory().Size() >= renewAt
}

type need struct {
	Bundle, Offset, Length int
	File                   string
}

func (h *Host) run(c *caller, operation string) ([]byte, error) {
	c.input([]byte(operation))
	task := c.call("begin")
	for {
		reply := c.output(c.call("step", task))
		if !bytes.HasPrefix(reply, []byte(`{"need"`)) {
			c.call("end", task)
			return reply, c.err
		}
		var round struct{ Need []need }
		if err := json.Unmarshal(reply, &round); err != nil {
			return nil, err
		}
		for n, need := range round.Need {
			file, err := os.ReadFile(filepath.Join(h.visit.Bundles[need.Bundle].Dir, need.File))
			if err != nil {
				return nil, err
			}
			_, payload, err := format.Inflate(file[need.Offset:][:need.Length])
			if err != nil {
				return nil, err
			}
			c.input(payload)
			if refusal := c.output(c.call("supply", task, uint64(n))); c.err == nil && string(refusal) != "{}" {
				return refusal, nil
			}
		}
	}
}

// caller calls an instance until its first trap.
type caller struct {
	ctx      context.Context
	instance api.Module
	err      error
}

func (c *caller) call(name string, arguments ...uint64) uint64 {
	if c.err != nil {
		return 0
	}
	results, err := c.instance.ExportedFunction(name).Call(c.ctx, arguments...)
	if err != nil {
		c.err = fmt.Errorf("%w: %w", ErrTrap, err)
	}
	if len(results) == 0 {
		return 0
	}
	return uint64(uint32(results[0]))
}

func (c *caller) input(data []byte) {
	if at := c.call("input", uint64(len(data))); c.err == nil {
		c.instance.Memory().Write(uint32(at), data)
	}
}

func (c *caller) output(length uint64) []byte {
	at := c.call("output")
	if c.err != nil {
		return nil
	}
	data, _ := c.instance.Memory().Read(uint32(at), uint32(length))
	return bytes.Clone(data)
}
