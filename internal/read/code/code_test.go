package code

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheManualListsEveryCode(t *testing.T) {
	source, err := os.ReadFile("code.go")
	manual, err2 := os.ReadFile("../../../docs/reading.md")
	codes := regexp.MustCompile(`Code = "(.*)" +// (.*)`).FindAllStringSubmatch(string(source), -1)
	if err != nil || err2 != nil || len(codes) == 0 {
		t.Fatal(len(codes), err, err2)
	}
	for _, c := range codes {
		if row := "| `" + c[1] + "` | " + c[2] + " |"; !strings.Contains(string(manual), row) {
			t.Errorf("the manual lacks %s", row)
		}
	}
}
