package compile

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/findling-search/findling/format/entry"
)

func workerScript(module string) ([]byte, error) {
	return bundleScript(module, "worker.ts", api.FormatIIFE, nil)
}

// pageScripts compiles the two scripts that pages name. They know their runtime,
// so that the engine's download can start before the entry arrives.
func pageScripts(module string, names entry.Runtime) (map[string][]byte, error) {
	runtime, err := json.Marshal(names)
	if err != nil {
		return nil, err
	}
	define := map[string]string{"FINDLING_RUNTIME": string(runtime)}
	library, err := bundleScript(module, "findling.ts", api.FormatESModule, define)
	if err != nil {
		return nil, err
	}
	box, err := bundleScript(module, "ui.ts", api.FormatIIFE, define)
	return map[string][]byte{entry.LibraryName: library, entry.SearchBoxName: box}, err
}

// bundleScript's output is ASCII, so it runs whatever character set a host declares.
func bundleScript(module, source string, format api.Format, define map[string]string) ([]byte, error) {
	result := api.Build(api.BuildOptions{
		AbsWorkingDir:     module,
		EntryPoints:       []string{"jsbridge/src/" + source},
		Bundle:            true,
		Format:            format,
		Target:            api.ES2022,
		Define:            define,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		// Given here, so that no tsconfig.json in a folder above has a say.
		TsconfigRaw: `{"compilerOptions":{"strict":true}}`,
		Plugins:     []api.Plugin{{Name: "css-as-text", Setup: loadStylesAsText}},
	})
	if len(result.Errors) > 0 {
		return nil, fmt.Errorf("compiling %s:\n%s", source,
			strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	return result.OutputFiles[0].Contents, nil
}

func loadStylesAsText(build api.PluginBuild) {
	build.OnLoad(api.OnLoadOptions{Filter: `\.css$`}, func(file api.OnLoadArgs) (api.OnLoadResult, error) {
		result := api.Build(api.BuildOptions{
			EntryPoints:      []string{file.Path},
			Bundle:           true,
			MinifyWhitespace: true,
			MinifySyntax:     true,
		})
		if len(result.Errors) > 0 {
			return api.OnLoadResult{Errors: result.Errors}, nil
		}
		text := strings.TrimSpace(string(result.OutputFiles[0].Contents))
		return api.OnLoadResult{Contents: &text, Loader: api.LoaderText}, nil
	})
}
