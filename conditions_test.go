package findling

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"testing"
)

// A statement before a condition is easy to miss, unless all it does is declare variables for that condition.
func TestConditionsHideNoStatements(t *testing.T) {
	files := token.NewFileSet()
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "build", "node_modules"}, entry.Name()) {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, name, nil, 0)
		if err != nil {
			return err
		}
		for _, statement := range hiddenStatements(file) {
			t.Errorf("%s: give the statement before the condition a line of its own", files.Position(statement.Pos()))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestOnlyDeclarationsMayPrecedeACondition(t *testing.T) {
	for statement, want := range map[string]int{
		"if x > 0 {}":                      0,
		"if x := f(); x > 0 {}":            0,
		"for x = 0; x < 1; x++ {}":         0,
		"if x = f(); x > 0 {}":             1,
		"if a {} else if x += 1; x > 0 {}": 1,
		"if f(); x > 0 {}":                 1,
		"switch x++; x {}":                 1,
		"switch x = f(); y := x.(type) {}": 1,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() { "+statement+" }", 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(hiddenStatements(file)); got != want {
			t.Errorf("%s: found %d hidden statements, want %d", statement, got, want)
		}
	}
}

// hiddenStatements lists the init statements of each if and switch that are not := declarations.
func hiddenStatements(file *ast.File) (hidden []ast.Stmt) {
	for node := range ast.Preorder(file) {
		var first ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			first = node.Init
		case *ast.SwitchStmt:
			first = node.Init
		case *ast.TypeSwitchStmt:
			first = node.Init
		}
		assignment, isAssignment := first.(*ast.AssignStmt)
		if first != nil && (!isAssignment || assignment.Tok != token.DEFINE) {
			hidden = append(hidden, first)
		}
	}
	return hidden
}
