// Package words has the one table of the words that headers and labels are made of, and tells
// what a cell says by them.
package words

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Class is a set of things that a word can stand for.
type Class uint64

// The classes. The table says which words they have.
const (
	Source Class = 1 << iota
	Target
	Filler // adds nothing to Source or Target
	Weight
	Gain     // of a weight, that more is better
	Duration // is a weight unless it holds moments
	Index    // heads row numbers
	ID       // heads what names a row, even with numbers
	Number   // heads numbers that only tell things apart
	Name
	Given
	Family
	Mail
	Party // a kind of person or thing that is paired
	Person
	Group
	Trait
	Gauge // heads one of several measurements, as in "Test 2"
	Moment
	Period
	Month
	Latitude
	Longitude
	Axis
	Sum
	Mean
	Figure // another summary, whose word may as well be a name
	Note
	Choice
	Capacity
	Least
	Partner
	Unpaired

	// Heading has the classes whose words head columns, and are rare among the cells below.
	Heading = Source | Target | Weight | Duration | Index | ID | Number | Name | Given | Family | Mail | Party | Person | Group |
		Trait | Moment | Period | Latitude | Longitude | Note | Choice | Partner
)

// weights has the words for Weight, the most telling first.
const weights = "weight weights cost costs score scores distance dist w wt wgt value val length len " +
	"similarity strength rating capacity price profit rank count gewicht kosten poids peso"

var table = [...]struct {
	class Class
	words string
}{
	{Source, "source from src origin"},
	{Target, "target to dst dest destination tgt trg"},
	{Filler, "node nodeid vertex id ids name label index idx no key"},
	{Weight, weights},
	{Gain, "weight weights w wt wgt score scores value val similarity strength rating profit gain benefit points count gewicht poids peso"},
	{Duration, "time duration minutes mins hours hrs seconds days dauer zeit"},
	{Index, "index idx id no nr row rowid unnamed edge edgeid"},
	{ID, "id name index idx key no nr row rowid rownames unnamed"},
	{Number, "id ids number num no nr code key zip zipcode postcode plz phone telephone tel mobile ssn mrn uid uuid badge serial ref " +
		"userid studentid matrikel matrikelnummer nummer personalnummer numéro número numero matricule matrícula"},
	{Name, "name names fullname surname forename firstname lastname nickname nom prénom nombre apellido nome vorname nachname naam"},
	{Given, "first given forename firstname vorname prénom"},
	{Family, "last family surname lastname nachname familienname apellido"},
	{Mail, "email mail username"},
	{Party, "name id node vertex person people partner friend neighbor neighbour member player team " +
		"student project course school teacher tutor advisor supervisor mentor mentee worker employee staff job task shift " +
		"role position machine agent applicant candidate company user item product customer buyer seller reviewer paper " +
		"author actor movie donor patient recipient doctor hospital resident driver rider man woman subject control " +
		"treated treatment case gene protein drug disease city room slot group follower followee"},
	{Person, "person people participant member employee student subject patient pupil attendee guest volunteer colleague " +
		"respondent worker mentor mentee applicant candidate player schüler teilnehmer mitarbeiter"},
	{Group, "team group department dept class room section site house office city region cohort school division gruppe klasse abteilung"},
	{Trait, "age sex gender team department dept group treat treated treatment income height bmi rating level role"},
	{Gauge, "test exam quiz question q mark grade score x v var pc dim feature trait factor measure experience salary years"},
	{Moment, "time timestamp date datetime year month day start end ts dob birthday born datum zeitstempel"},
	{Period, "round week month year date day time session term quarter rotation meeting runde woche monat"},
	{Month, "january february march april may june july august september october november december " +
		"jan feb mar apr jun jul aug sep sept oct nov dec"},
	{Latitude, "lat latitude northing"},
	{Longitude, "lon lng long longitude easting"},
	{Axis, "x y z"},
	{Sum, "total sum subtotal summe gesamt insgesamt totale totaal somme σ"},
	{Mean, "average avg mean mittelwert durchschnitt moyenne promedio"},
	{Figure, "all max min maximum minimum median count n std stdev sd highest lowest suma overall"},
	{Note, "note comment remark legend footnote bemerkung kommentar"},
	{Choice, "choice preference pref wish wunsch wahl choix voeu"},
	{Capacity, "capacity capacities cap max maximum limit quota places seats slots spots spaces size openings positions vacancies " +
		"kapazität plätze"},
	{Least, "min minimum least fewest"},
	{Partner, "partner with buddy match matched paired met pair"},
	{Unpaired, "unpaired unmatched single out bye absent leftover left spare host organiser organizer facilitator"},
}

var classes = sync.OnceValue(func() map[string]Class {
	all := make(map[string]Class, 400)
	for _, row := range table {
		for word := range strings.FieldsSeq(row.words) {
			all[word] |= row.class
		}
	}
	return all
})

// plurals has the classes whose words also count with an s.
const plurals = Person | Sum | Mean | Note | Choice | Partner

// classOf returns the classes of a word.
func classOf(word string) Class {
	if stem, plural := strings.CutSuffix(word, "s"); plural {
		return classes()[word] | classes()[stem]&plurals
	}
	return classes()[word]
}

// Has reports whether any word of a cell has one of some classes.
func Has(cell string, class Class) bool {
	return slices.ContainsFunc(Split(cell), func(w string) bool { return classOf(w)&class != 0 })
}

// Ends reports whether the last word of a cell has one.
func Ends(cell string, class Class) bool {
	all := Split(cell)
	return len(all) > 0 && classOf(all[len(all)-1])&class != 0
}

// Is reports whether a cell has words, and each has one of some classes or is a number.
func Is(cell string, class Class) bool {
	all := slices.DeleteFunc(Split(cell), func(w string) bool { return w[0] <= '9' })
	return len(all) > 0 && !slices.ContainsFunc(all, func(w string) bool { return classOf(w)&class == 0 })
}

// Split splits a header cell such as FromNodeId or "Cost (EUR)" into lower-case words.
func Split(cell string) []string {
	if len(cell) > 100 {
		return nil
	}
	var spaced []rune
	previous := ' '
	for _, r := range cell {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsDigit(r) != unicode.IsDigit(previous), unicode.IsUpper(r) && unicode.IsLower(previous):
			spaced = append(spaced, ' ')
		}
		spaced, previous = append(spaced, unicode.ToLower(r)), r
	}
	return strings.Fields(string(spaced))
}

// WeightRank returns how telling the cell's best word for a weight is, from 0, or NoWeight.
func WeightRank(cell string) int {
	have, rank := Split(cell), 0
	if !slices.ContainsFunc(have, func(w string) bool { return classOf(w)&Weight != 0 }) {
		return NoWeight
	}
	for word := range strings.FieldsSeq(weights) {
		if slices.Contains(have, word) && (len(word) > 1 || len(have) == 1) {
			return rank + min(len(have)-1, 1)
		}
		rank += 2
	}
	return NoWeight
}

// NoWeight is the rank of a cell that has none of the words.
const NoWeight = 1 << 10

// Weighs reports whether a cell has a word for a weight.
func Weighs(cell string) bool { return WeightRank(cell) != NoWeight }

// Stem returns a name without its last word: "node" for node17.
func Stem(name string) string {
	all := Split(name)
	return strings.Join(all[:max(len(all)-1, 0)], " ")
}
