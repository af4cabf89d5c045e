package plan

import (
	"os/exec"
	"strings"
	"testing"
)

const internal = "github.com/kernmatch/kernmatch/internal/"

// imported returns the internal packages that some others import, directly or not.
func imported(t *testing.T, pattern string) (packages []string) {
	t.Helper()
	list, err := exec.Command("go", "list", "-deps", internal+pattern).Output()
	for path := range strings.FieldsSeq(string(list)) {
		if own, ok := strings.CutPrefix(path, internal); ok {
			packages = append(packages, own)
		}
	}
	if err != nil || packages == nil {
		t.Fatalf("%s: no packages: %v", pattern, err)
	}
	return packages
}

func TestTheLayersKeepApart(t *testing.T) {
	for pattern, allowed := range map[string]string{
		"model":         "base model",
		"proof/certify": "base model proof",
		"search/...":    "base model search",
		"transform":     "base model transform search",
	} {
		for _, path := range imported(t, pattern) {
			if layer, _, _ := strings.Cut(path, "/"); !strings.Contains(allowed, layer) {
				t.Errorf("%s imports %s", pattern, path)
			}
		}
	}
}
