package findling

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const surfaceFile = "testdata/go-api.txt"

var extend = flag.Bool("extend", false, "add the new exports to "+surfaceFile)

func TestExportsOnlyGrow(t *testing.T) {
	text, err := os.ReadFile(surfaceFile)
	if err != nil {
		t.Fatal(err)
	}
	promised, present := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' }), exports(t)
	for _, line := range promised {
		if !slices.Contains(present, line) {
			t.Errorf("programs may use this, and it is gone or changed: %s", line)
		}
	}
	if *extend && !t.Failed() {
		if err := os.WriteFile(surfaceFile, []byte(strings.Join(present, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range present {
		if !slices.Contains(promised, line) {
			t.Errorf("this would have to work for good; unexport it, or run this test with -extend: %s", line)
		}
	}
}

// exports has a line for each name that another module could use.
func exports(t *testing.T) (lines []string) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "build", "internal", "node_modules", "testdata"}, entry.Name()) {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil || file.Name.Name == "main" {
			return err
		}
		ast.FileExports(file)
		ast.Inspect(file, func(node ast.Node) bool {
			declared := describe(node)
			for _, line := range declared {
				lines = append(lines, path.Dir(name)+": "+line)
			}
			return declared == nil
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// describe gives nil for a node that declares nothing itself.
func describe(node ast.Node) (lines []string) {
	switch node := node.(type) {
	case *ast.ValueSpec:
		for _, name := range node.Names {
			lines = append(lines, name.Name)
		}
	case *ast.FuncDecl:
		name := node.Name.Name
		if node.Recv != nil {
			receiver := typesOf(node.Recv)
			if !ast.IsExported(strings.TrimPrefix(receiver, "*")) {
				return []string{}
			}
			name = "(" + receiver + ") " + name
		}
		lines = append(lines, fmt.Sprintf("func %s(%s) (%s)", name, typesOf(node.Type.Params), typesOf(node.Type.Results)))
	case *ast.TypeSpec:
		structure, isStruct := node.Type.(*ast.StructType)
		if !isStruct {
			return []string{"type " + node.Name.Name + " " + types.ExprString(node.Type)}
		}
		lines = append(lines, "type "+node.Name.Name+" struct")
		for _, field := range structure.Fields.List {
			kind := types.ExprString(field.Type)
			if field.Tag != nil {
				kind += " " + field.Tag.Value
			}
			if field.Names == nil {
				lines = append(lines, node.Name.Name+" embeds "+kind)
			}
			for _, name := range field.Names {
				lines = append(lines, node.Name.Name+"."+name.Name+" "+kind)
			}
		}
	}
	return lines
}

// typesOf leaves out the names of parameters, which no caller sees.
func typesOf(fields *ast.FieldList) string {
	var all []string
	for i := 0; fields != nil && i < len(fields.List); i++ {
		field := fields.List[i]
		all = append(all, slices.Repeat([]string{types.ExprString(field.Type)}, max(len(field.Names), 1))...)
	}
	return strings.Join(all, ", ")
}
