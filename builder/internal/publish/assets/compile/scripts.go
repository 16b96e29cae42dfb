package compile

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/findling-search/findling/format/entry"
)

// oldestBrowsers are those that docs/compatibility.md names. Nested CSS is flattened for them.
var oldestBrowsers = []api.Engine{
	{Name: api.EngineChrome, Version: "111"},
	{Name: api.EngineFirefox, Version: "121"},
	{Name: api.EngineSafari, Version: "16.4"},
	{Name: api.EngineIOS, Version: "16.4"},
}

func workerScript(module string) ([]byte, error) {
	return bundleScript(module, "worker.ts", api.FormatIIFE, nil)
}

// pageScripts compiles the two scripts that pages name. They know their runtime,
// so that the engine's download can start before the entry arrives.
func pageScripts(module string, names entry.Runtime, translations []translation) (map[string][]byte, error) {
	constants := map[string]any{"FINDLING_RUNTIME": names, "FINDLING_TRANSLATIONS": translations}
	define := map[string]string{}
	for name, value := range constants {
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		define[name] = string(text)
	}
	library, err := bundleScript(module, "findling.ts", api.FormatESModule, define)
	if err != nil {
		return nil, err
	}
	box, err := bundleScript(module, "ui.ts", api.FormatIIFE, define)
	return map[string][]byte{entry.LibraryName: library, entry.SearchBoxName: box}, err
}

// pagefindFiles compiles the drop-in for Pagefind, under the names that themes load.
func pagefindFiles(module string) (map[string]string, error) {
	library, err := bundleScript(module, "pagefind.ts", api.FormatESModule, nil)
	if err != nil {
		return nil, err
	}
	ui, err := bundleScript(module, "pagefind-ui.ts", api.FormatIIFE, nil)
	if err != nil {
		return nil, err
	}
	styles, problems := bundleStyles(filepath.Join(module, "jsbridge", "src", "pagefind", "ui.css"))
	if len(problems) > 0 {
		return nil, compileError("ui.css", problems)
	}
	return map[string]string{"pagefind.js": string(library), "pagefind-ui.js": string(ui), "pagefind-ui.css": styles}, nil
}

// bundleScript's output is ASCII, so it runs whatever character set a host declares.
func bundleScript(module, source string, format api.Format, define map[string]string) ([]byte, error) {
	result := api.Build(api.BuildOptions{
		AbsWorkingDir:     module,
		EntryPoints:       []string{"jsbridge/src/" + source},
		Bundle:            true,
		Format:            format,
		Target:            api.ES2022,
		Engines:           oldestBrowsers,
		Define:            define,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		// Given here, so that no tsconfig.json in a folder above has a say.
		TsconfigRaw: `{"compilerOptions":{"strict":true}}`,
		Plugins:     []api.Plugin{{Name: "css-as-text", Setup: loadStylesAsText}},
	})
	if len(result.Errors) > 0 {
		return nil, compileError(source, result.Errors)
	}
	return result.OutputFiles[0].Contents, nil
}

func compileError(source string, problems []api.Message) error {
	return fmt.Errorf("compiling %s:\n%s", source, strings.Join(api.FormatMessages(problems, api.FormatMessagesOptions{}), ""))
}

func loadStylesAsText(build api.PluginBuild) {
	build.OnLoad(api.OnLoadOptions{Filter: `\.css$`}, func(file api.OnLoadArgs) (api.OnLoadResult, error) {
		text, problems := bundleStyles(file.Path)
		return api.OnLoadResult{Contents: &text, Loader: api.LoaderText, Errors: problems}, nil
	})
}

func bundleStyles(path string) (text string, problems []api.Message) {
	result := api.Build(api.BuildOptions{
		EntryPoints:      []string{path},
		Bundle:           true,
		Engines:          oldestBrowsers,
		MinifyWhitespace: true,
		MinifySyntax:     true,
	})
	if len(result.Errors) > 0 {
		return "", result.Errors
	}
	return strings.TrimSpace(string(result.OutputFiles[0].Contents)), nil
}
