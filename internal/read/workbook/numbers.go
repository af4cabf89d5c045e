package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// formats tells the numbers that a sheet shows as dates from the others.
type formats struct {
	dates []bool // by style
	epoch time.Time
}

// decoration matches what a number format shows as it stands, and its colours.
var decoration = input.Pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

// builtInDates are the formats for dates that need no definition: the western, East Asian and Thai ones.
const builtInDates = "14 15 16 17 22 27 28 29 30 31 36 50 51 52 53 54 57 58 71 72 73 74 77 81"

// showsDate tells a format for dates from one for times, in which m stands for minutes.
func showsDate(format string) bool {
	letters := strings.ToLower(decoration().ReplaceAllString(format, ""))
	return strings.ContainsAny(letters, "dy") || strings.Contains(letters, "mmm")
}

// isoDate writes a date that is stored as text like one that is stored as a number.
func isoDate(text string) string {
	for _, layout := range []string{time.RFC3339Nano, "2006-01-02T15:04:05.999999999", "2006-01-02T15:04"} {
		if moment, err := time.Parse(layout, text); err == nil {
			return spellDate(moment.Round(time.Second))
		}
	}
	return field(text)
}

func spellDate(moment time.Time) string {
	return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00")
}

func (b *Book) readFormats() (*formats, error) {
	f := &formats{epoch: time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)}
	if b.from1904 {
		f.epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	if b.parts[b.styles] == nil {
		return f, nil
	}
	isDate := map[string]bool{}
	for id := range strings.FieldsSeq(builtInDates) {
		isDate[id] = true
	}
	ofCells := false
	return f, b.walk(b.styles, visitor{start: func(e element) error {
		switch e.Name.Local {
		case "numFmt":
			isDate[e.attr("numFmtId")] = showsDate(e.attr("formatCode"))
		case "cellXfs", "cellStyleXfs":
			ofCells = e.Name.Local == "cellXfs"
		case "xf":
			if ofCells {
				f.dates = append(f.dates, isDate[e.attr("numFmtId")])
			}
		}
		return nil
	}})
}

// lastDay is the end of the year 9999, as a workbook counts.
const lastDay = 2_958_466

// number writes a stored number as it was typed. Excel stores 1.1 as
// 1.1000000000000001, and a date as a count of days.
func (f *formats) number(text, style string) string {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return field(text)
	}
	if i, _ := strconv.Atoi(style); i >= 0 && i < len(f.dates) && f.dates[i] && x >= 0 && x < lastDay {
		if f.epoch.Year() < 1900 && x >= 1 && x < 60 {
			x++ // Excel counts a 29 February 1900
		}
		return spellDate(time.Unix(f.epoch.Unix()+int64(math.Round(x*24*60*60)), 0).UTC())
	}
	switch size := math.Abs(x); {
	case input.IsInteger(text):
		return text
	case size < 1e21 && size > 1e-9:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
