package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	timings      = regexp.MustCompile(`(?m)^time .*\n`)
)

// TestDocumentedCommands runs every command in a console block of the manual, and
// compares what it prints with the lines below it, if there are any.
func TestDocumentedCommands(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need a shell")
	}
	root := filepath.Join("..", "..")
	for _, page := range []string{"README.md", "docs/recipes.md", "docs/commands.md", "docs/certificates.md", "docs/conditions.md", "docs/pair.md", "docs/reading.md"} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(root, page))
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(root, "examples"))); err != nil {
				t.Fatal(err)
			}
			blocks := consoleBlock.FindAllStringSubmatch(string(text), -1)
			if len(blocks) == 0 {
				t.Fatal("the page has no commands")
			}
			for _, block := range blocks {
				t.Run("", func(t *testing.T) { runConsole(t, dir, block[1]) })
			}
		})
	}
}

func runConsole(t *testing.T, dir, block string) {
	if strings.Contains(block, "networkx") && exec.Command("/usr/bin/python3", "-c", "import networkx").Run() != nil {
		t.Skip("python3-networkx is not installed")
	}
	for _, step := range strings.Split("\n"+block, "\n$ ")[1:] {
		command, want, _ := strings.Cut(strings.TrimSuffix(step, "\n")+"\n", "\n")
		shell := exec.Command("sh", "-c", strings.Replace(command, "go run ./cmd/kernmatch", "kernmatch", 1))
		shell.Dir = dir
		got, err := shell.CombinedOutput()
		if err != nil && want == "" {
			t.Fatalf("%s: %v\n%s", command, err, got)
		}
		if want != "" && timings.ReplaceAllString(string(got), "") != timings.ReplaceAllString(want, "") {
			t.Errorf("%s printed\n%s\nand the manual says\n%s", command, got, want)
		}
	}
}
