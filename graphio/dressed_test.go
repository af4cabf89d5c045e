package graphio_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

var dressings = flag.Int("dressings", 600, "how many files of each kind to dress")

// A dressed file comes with a check of what has been read, which returns a fault or "".
type dressed struct {
	table [][]string
	read  func(t *testing.T, name, text string) (fault string, notices []graphio.Notice, _ error)
}

// TestDressedTables demands the right reading of ordinary tables, and few notices where they are clean.
func TestDressedTables(t *testing.T) {
	for kind, dress := range map[string]func(*wardrobe) dressed{"people": dressPeople, "edges": dressEdges, "matrix": dressMatrix, "side files": dressSideFile} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			var wrong, asked, clean, noisy int
			for seed := range uint64(*dressings) {
				w := newWardrobe(seed)
				d := dress(w)
				name, text := w.save(d.table)
				fault, notices, err := d.read(t, name, text)
				if err != nil && strings.Contains(err.Error(), "may be a matrix or a list of edges") {
					asked++
					continue
				}
				if err != nil || fault != "" {
					if wrong++; wrong <= 6 {
						t.Errorf("seed %d, %q: %.300s %v\n%.700q\n%v", seed, w.sep, fault, err, fmt.Sprint(d.table), notices)
					}
				}
				if w.plain {
					if clean++; len(notices) > 0 {
						if noisy++; noisy <= 4 {
							t.Logf("seed %d: %.200s: %s", seed, fmt.Sprint(d.table), notices[0].Text)
						}
					}
				}
			}
			t.Logf("%d files: %d wrong or refused, %d asked; a notice on %d of %d clean ones", *dressings, wrong, asked, noisy, clean)
			if 5*noisy > clean || 50*asked > *dressings {
				t.Error("that is too many notices or questions")
			}
		})
	}
}

func dressPeople(w *wardrobe) dressed {
	n := w.size()
	first, last := w.some(n, firstNames), w.some(n, lastNames)
	table, totals := make([][]string, n+1), []string{}
	add := func(title, total string, cell func(row int) string) {
		table[0], totals = append(table[0], title), append(totals, total)
		for row := range n {
			table[row+1] = append(table[row+1], cell(row))
		}
	}
	names := make([]string, n)
	for row := range n {
		names[row] = first[row] + " " + last[row]
	}
	word := w.pick("Total", "Average", "Mean", "Class average", "SUM")
	switch w.IntN(5) {
	case 0:
		first[n-1] = first[0]
		names[n-1] = first[0] + " " + last[n-1]
		titles := strings.Split(w.pick("First name,Last name", "Vorname,Nachname", "first_name,surname", "First,Last"), ",")
		add(titles[0], word, func(row int) string { return first[row] })
		add(titles[1], "", func(row int) string { return last[row] })
	case 1:
		add(w.pick("Student number", "Employee ID", "Matrikelnummer", "Badge code"), "", func(row int) string { return strconv.Itoa(20411 + 37*row) })
		if table[0][0] == "Employee ID" {
			for row := range n {
				names[row] = table[row+1][0]
			}
		}
		add(w.pick("Name", "Full name"), word, func(row int) string { return first[row] + " " + last[row] })
	case 2:
		add("Timestamp", "", func(row int) string { return fmt.Sprintf("2026/09/%02d %d:%02d", 1+row%28, 1+row/60, row%60) })
		add("Name", word, func(row int) string { return names[row] })
	default:
		add(w.pick("Name", "name", "Student", "Participant", "Who", "Mentor"), word, func(row int) string { return names[row] })
	}
	fixed, values := len(totals), [][]float64{}
	for _, title := range w.some(1+w.IntN(3), "Mark|Age|Height (cm)|Score|Experience|Commute|x1|Hours per week|Punkte") {
		write, next, column, sum := w.unit(), w.numbers(), make([]float64, n), 0.0
		for row := range column {
			column[row] = next()
			sum += column[row]
		}
		if word != "Total" && word != "SUM" {
			sum = math.Round(sum/float64(n)*10) / 10
		}
		add(title, write(sum), func(row int) string { return write(column[row]) })
		values = append(values, column)
	}
	for _, extra := range w.some(w.IntN(4), "Team|Phone|Email|Start date|Zip code|Locker no.") {
		add(extra, "", func(row int) string {
			return map[string]string{
				"Team": w.pick("Sales", "Eng", "Ops"), "Phone": strconv.Itoa(5550100 + 13*row), "Email": fmt.Sprintf("p%d@example.org", row),
				"Start date": fmt.Sprintf("2020-%02d-11", 1+row%12), "Zip code": strconv.Itoa(10115 + 7*row), "Locker no.": strconv.Itoa(300 - row + 2*n),
			}[extra]
		})
	}
	w.shuffleColumns(append(table, totals), fixed)
	return dressed{w.surround(table, totals), func(t *testing.T, name, text string) (string, []graphio.Notice, error) {
		read, err := graphio.ReadTable(t.Context(), strings.NewReader(text), name, graphio.Options{})
		if err != nil {
			return "", nil, err
		}
		r, err := graphio.NewRoster(t.Context(), read, nil, graphio.RosterOptions{})
		if err != nil {
			return "", nil, err
		}
		notices := slices.DeleteFunc(r.Readings[0].Notices, func(n graphio.Notice) bool { return n.Code == "scale" })
		for v := range max(n, r.Names.Len()) {
			square := 0.0
			for _, column := range values {
				gap := column[v%n] - column[(v+1)%n]
				square += gap * gap
			}
			if cost, _ := r.Costs.Cost(v, (v+1)%n); v >= n || r.Names.Name(v) != names[v] || math.Abs(cost.Float64()-math.Sqrt(square)) > 1e-5 {
				return fmt.Sprintf("row %d of %d is %q, measured on %q", v, r.Names.Len(), r.Names.Name(v), r.Columns), notices, nil
			}
		}
		return "", notices, nil
	}}
}

// asGraph returns the check that a file has some edges.
func asGraph(edges []string) func(*testing.T, string, string) (string, []graphio.Notice, error) {
	slices.Sort(edges)
	return func(t *testing.T, name, text string) (string, []graphio.Notice, error) {
		f, err := graphio.Read(t.Context(), strings.NewReader(text), name, graphio.Options{Costs: true})
		if err != nil {
			return "", nil, err
		}
		if got := describe(f); got != strings.Join(edges, " ") {
			return "got " + got, f.Reading.Notices, nil
		}
		return "", f.Reading.Notices, nil
	}
}

func edge(u, v string, weight float64) string {
	return fmt.Sprintf("%s~%s=%v", min(u, v), max(u, v), weight)
}

func dressEdges(w *wardrobe) dressed {
	n := w.size()
	left, right := w.some(n/2+1, firstNames), w.some(3+w.IntN(4), tasks)
	titles := strings.Split(w.pick("Worker,Task", "from,to", "Student,Project", "Name,Option", "Source,Target", "Driver,Route", "Mentee,Topic"), ",")
	table := [][]string{append(titles, w.pick("Cost", "Time", "Score", "Minutes", "Price (net)", "Happiness", "Distance", "Rank"))}
	write, next, sum := w.unit(), w.numbers(), 0.0
	var edges []string
	for row := range n {
		u, v, weight := left[row/2], right[(row/2+row%2)%len(right)], next()
		table, edges, sum = append(table, []string{u, v, write(weight)}), append(edges, edge(u, v, weight)), sum+weight
	}
	totals := []string{w.pick("Total", "Sum", "Grand Total"), "", write(sum)}
	insert := func(at int, title string, cell func(row int) string) {
		table[0], totals = slices.Insert(table[0], at, title), slices.Insert(totals, at, "")
		for row := range n {
			table[row+1] = slices.Insert(table[row+1], at, cell(row))
		}
	}
	switch w.IntN(8) {
	case 0:
		insert(0, w.pick("Date", "Timestamp"), func(row int) string { return fmt.Sprintf("2026-03-%02d", 1+row%28) })
	case 1:
		insert(0, w.pick("ID", "No.", "#"), func(row int) string { return strconv.Itoa(row + 1) })
	case 2:
		insert(3, "Comment", func(int) string { return w.pick("", "", "agreed") })
	case 3:
		insert(0, titles[0]+" ID", func(row int) string { return strconv.Itoa(7001 + row/2) })
		if titles[0] == "from" || titles[0] == "Source" || n > 1000 {
			for row := range table {
				table[row] = table[row][1:]
			}
			totals = totals[1:]
		}
	case 4:
		for _, row := range append(table, totals) {
			row[0], row[1], row[2] = row[2], row[0], row[1]
		}
		totals = nil
		if table[0][0] == "Happiness" { // no word tells that it is no name
			table[0][0] = "Score"
		}
	}
	return dressed{w.surround(table, totals), asGraph(edges)}
}

func dressMatrix(w *wardrobe) dressed {
	rows, columns := w.some(3+w.IntN(6), firstNames), w.some(3+w.IntN(5), tasks)
	if i := slices.Index(rows, "Sum"); i >= 0 {
		rows[i] = "Sum Yi" // with a row of sums beside it, nobody could tell
	}
	corner := w.pick("", "", "Worker", "Name", `Worker \ Task`, "Costs", "km")
	oneSide := w.chance(4)
	if oneSide {
		columns = rows
	} else if w.chance(4) {
		stem := w.pick("Task ", "T", "Job ", "2026-03-1")
		for j := range columns {
			columns[j] = stem + strconv.Itoa(j+1)
		}
	}
	table := [][]string{append([]string{corner}, columns...)}
	write, next := w.unit(), w.numbers()
	gap, summed := w.pick("", "x", "-", "n/a", "X"), w.chance(4) && w.sep != "json"
	sums := make([]float64, len(columns)+1)
	var edges []string
	for i, u := range rows {
		row, sum := []string{u}, 0.0
		for j, v := range columns {
			weight := next()
			if oneSide {
				weight = float64(2 + (i+1)*(j+1)%11)
			}
			if i == j && (oneSide || i%2 == 1) {
				row = append(row, gap)
				continue
			}
			if row, sum, sums[j] = append(row, write(weight)), sum+weight, sums[j]+weight; !oneSide || i < j {
				edges = append(edges, edge(u, v, weight))
			}
		}
		if sums[len(columns)] += sum; summed {
			row = append(row, write(sum))
		}
		table = append(table, row)
	}
	if summed {
		table[0], w.plain = append(table[0], w.pick("Total", "Sum", "Row total")), false
	}
	w.plain = w.plain && !strings.EqualFold(gap, "x")
	totals := []string{w.pick("Total", "Sum")}
	for _, sum := range sums[:len(table[0])-1] {
		totals = append(totals, write(sum))
	}
	return dressed{w.surround(table, totals), asGraph(edges)}
}

func dressSideFile(w *wardrobe) dressed {
	n := 2 * (3 + w.IntN(5))
	people, last := w.some(n, firstNames), w.some(n, lastNames)
	text := "source,target\n"
	for i := range people {
		if last[0] < "L" {
			people[i] += " " + last[i]
		}
		text += people[i] + "," + people[0] + "\n"
	}
	lower := w.chance(4)
	typed := func(v int) string {
		if lower {
			return strings.ToLower(people[v])
		}
		return people[v]
	}
	var table [][]string
	var want []string
	// In round r, v meets the one who is r+1 seats further on the other half of the table.
	partner := func(r, v int) int {
		if v < n/2 {
			return n/2 + (v+r)%(n/2)
		}
		return (v - r + n/2) % (n / 2)
	}
	rounds := strings.Split(w.pick("January,February", "Round 1,Round 2", "2026-01-05,2026-02-02", "Week 1,Week 2"), ",")
	joiner, layout := w.pick(" & ", " - ", " and ", " / ", " + "), w.IntN(6)
	for r := range 2 {
		for v := range n / 2 {
			want = append(want, edge(people[v], people[partner(r, v)], 0))
		}
	}
	switch layout {
	case 0:
		table = [][]string{strings.Split(w.pick("Date,Person A,Person B", "Round,Host,Guest", "When,Who,With"), ",")}
		for i := range n {
			table = append(table, []string{rounds[i/(n/2)], typed(i % (n / 2)), typed(partner(i/(n/2), i%(n/2)))})
		}
	case 1:
		table = [][]string{append([]string{"Name", "Team"}, rounds...)}
		for v := range n {
			table = append(table, []string{typed(v), w.pick("Sales", "Eng"), typed(partner(0, v)), typed(partner(1, v))})
		}
	case 2:
		table = [][]string{rounds}
		for v := range n / 2 {
			table = append(table, []string{typed(v) + joiner + typed(partner(0, v)), typed(v) + joiner + typed(partner(1, v))})
		}
	case 3:
		table = [][]string{{w.pick("Pairs", "Earlier pairs")}}
		for i := range n {
			table = append(table, []string{typed(i%(n/2)) + joiner + typed(partner(i/(n/2), i%(n/2)))})
		}
	default:
		want, table = nil, [][]string{[]string{w.pick("Project", "Name", "Mentor"), w.pick("Capacity", "Max", "max_students", "Places", "Seats", "Slots"), "Room"}[:2+w.IntN(2)]}
		for v := range n {
			table, want = append(table, []string{typed(v), strconv.Itoa(1 + v%3), w.pick("A", "B")}[:len(table[0])]), append(want, people[v]+strconv.Itoa(1+v%3))
		}
		w.shuffleColumns(table, 0)
	}
	slices.Sort(want)
	return dressed{w.surround(table, nil), func(t *testing.T, name, file string) (fault string, notices []graphio.Notice, err error) {
		names := read(t, text, graphio.Options{}).Names
		var got []string
		if layout < 4 {
			var pairs [][2]int
			var said []string
			pairs, said, err = graphio.ReadAvoided(strings.NewReader(file), name, names)
			for _, p := range pairs {
				got = append(got, edge(names.Name(p[0]), names.Name(p[1]), 0))
			}
			for _, text := range said {
				notices = append(notices, graphio.Notice{Text: text})
			}
		} else {
			var capacities map[int]int
			capacities, err = graphio.ReadCapacities(strings.NewReader(file), name, names)
			for v, capacity := range capacities {
				got = append(got, names.Name(v)+strconv.Itoa(capacity))
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			fault = fmt.Sprint("got ", got)
		}
		return fault, notices, err
	}}
}
