package graphio_test

import (
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A wardrobe dresses a table in the ways that people and programs do, none of which changes what it says.
type wardrobe struct {
	*rand.Rand
	sep   string // or "xlsx" or "json"
	comma bool   // is the decimal mark
	plain bool   // nothing but the table has been added
}

func newWardrobe(seed uint64) *wardrobe {
	w := &wardrobe{Rand: rand.New(rand.NewPCG(seed, 19)), plain: true}
	w.sep = w.pick(",", ",", ";", "\t", "xlsx", "xlsx", "json")
	w.comma = w.sep == ";" && w.chance(2)
	return w
}

func (w *wardrobe) chance(oneIn int) bool         { return w.IntN(oneIn) == 0 }
func (w *wardrobe) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *wardrobe) some(n int, from string) []string {
	all := strings.Split(from, "|")
	w.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	for i := 0; len(all) < n; i++ {
		all = append(all, all[i]+" "+string(rune('A'+i%26))+strings.Repeat("i", i/26%5)+".")
	}
	return all[:n]
}

const (
	firstNames = "Ann|Bob|Chloé|Dev|Elif|Femi|Greta|Hugo|Ines|Jun|Kofi|Lena|Max|Mark|May|Nora|Omar|Pia|Quinn|Raj|Sum|Min|Tess|Uma"
	lastNames  = "Lee|Roy|Fox|Diaz|O'Neil|Novak|Singh|Müller|Kim|Okafor|Rossi|Chen|Berg|Silva|Cohen|Ito|Khan|Moreau|Park|Costa|Day|Case|Page|Long"
	tasks      = "Weld|Pack|Paint|Cook|Drive|Count|Clean|Sort|Lift|Rank|Price check|Night shift|Garden|Film|Chess|Drama|Repair|Load"
)

// unit returns a way to write the numbers of a column.
func (w *wardrobe) unit() func(x float64) string {
	form := w.pick("%s", "%s", "%s", "%s", "$%s", "%s €", "%s%%", "%s km", "£%s", "CHF %s")
	if w.sep == "json" {
		form = "%s"
	}
	return func(x float64) string {
		text := strconv.FormatFloat(x, 'f', -1, 64)
		if w.comma {
			text = strings.Replace(text, ".", ",", 1)
		}
		return fmt.Sprintf(form, text)
	}
}

// numbers returns a source of whole numbers or of fractions.
func (w *wardrobe) numbers() func() float64 {
	divisor, most := float64(1+3*w.IntN(2)), []int{9, 60, 900}[w.IntN(3)]
	return func() float64 { return float64(2+w.IntN(most)) / divisor }
}

// shuffleColumns moves the columns from some place on.
func (w *wardrobe) shuffleColumns(table [][]string, from int) {
	w.Shuffle(len(table[0])-from, func(i, j int) {
		for _, row := range table {
			row[from+i], row[from+j] = row[from+j], row[from+i]
		}
	})
}

// surround adds what stands around a table. totals is a row for below it, or nil.
func (w *wardrobe) surround(table [][]string, totals []string) [][]string {
	if w.sep == "json" || w.chance(4) {
		return table
	}
	w.plain = false
	width, rows := len(table[0]), len(table)
	if totals != nil && w.chance(2) {
		table = append(table, make([][]string, w.IntN(2))...)
		table = append(table, totals)
	}
	if w.chance(3) {
		table = append(table, nil, []string{w.pick("Source: spring survey", "Prepared by the front office on Monday", "* provisional", "Notes:")})
		if w.chance(3) {
			table = append(table, []string{"Last updated:", "2026-03-01"})
		}
	}
	if w.chance(3) {
		gap := w.IntN(2)
		for range 1 + w.IntN(min(2, (rows-1)/2)) {
			if row := 1 + w.IntN(rows-1); len(table[row]) == width && (gap > 0 || w.sep != "," || strings.ContainsAny(table[row][width-1], "0123456789") && !strings.ContainsAny(table[row][width-1], "@-")) {
				table[row] = append(append(table[row], make([]string, gap)...), w.pick("check this", "resit", "new in May, ask Tom"))
			}
		}
	}
	var above [][]string
	if w.chance(2) {
		above = append(above, [][]string{{"Spring term planning"}, []string{"Chemistry 10A", "", "Autumn"}[:max(1, min(3, 2*width-3))], {"Allocation, second draft"}, {"Overview"}}[w.IntN(4)])
		above = append(above, make([][]string, w.IntN(2))...)
	}
	if w.chance(3) {
		settings := [][]string{{"Teacher:", "Ms Roy"}, {"Year", "2026"}, {"Exported", "2026-03-01"}, {"Budget", "1500"}, {"Prepared by", "Front office"}}
		w.Shuffle(len(settings), func(i, j int) { settings[i], settings[j] = settings[j], settings[i] })
		above = append(append(above, settings[:1+w.IntN(3)]...), nil)
	}
	table = append(above, table...)
	if w.chance(5) {
		for i, row := range table {
			table[i] = append([]string{""}, row...)
		}
	}
	return table
}

// save returns the table as a file, and a name for that.
func (w *wardrobe) save(table [][]string) (name, text string) {
	switch w.sep {
	case "json":
		var records []string
		for _, row := range table[1:] {
			var members []string
			for i, cell := range row {
				key, _ := json.Marshal(table[0][i])
				value, _ := json.Marshal(cell)
				if json.Valid([]byte(cell)) {
					value = []byte(cell)
				}
				members = append(members, string(key)+": "+string(value))
			}
			records = append(records, "{"+strings.Join(members, ", ")+"}")
		}
		return "t.json", "[" + strings.Join(records, w.pick(",", ",\n")) + "]"
	case "xlsx":
		for _, row := range table {
			cells := slices.Clone(row)
			for i, cell := range cells {
				cells[i] = html.EscapeString(cell)
			}
			text += sheetRow(cells...)
		}
		return "t.xlsx", workbook(text)
	}
	width := len(slices.MaxFunc(table, func(a, b []string) int { return len(a) - len(b) })) * w.IntN(2) // spreadsheets pad their rows
	end := w.pick("\n", "\r\n")
	var lines strings.Builder
	for _, row := range table {
		cells := append(slices.Clone(row), make([]string, max(width-len(row), 0))...)
		for i, cell := range cells {
			if strings.Contains(cell, w.sep) {
				cells[i] = `"` + cell + `"`
			}
		}
		lines.WriteString(strings.Join(cells, w.sep) + end)
	}
	return w.pick("t.txt", map[bool]string{true: "t.tsv", false: "t.csv"}[w.sep == "\t"]), lines.String()
}

// size returns a number of rows: mostly a few, and now and then more than the reader looks at.
func (w *wardrobe) size() int {
	if w.chance(100) {
		return 1100
	}
	return 4 + w.IntN(12)
}
