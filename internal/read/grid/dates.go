package grid

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A DateStyle is the layouts in which a column may write its dates.
type DateStyle []string

var (
	plainDates = DateStyle{"2006-1-2", "2006/1/2", "2.1.2006", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "Jan 2, 2006", "January 2, 2006"}
	dayFirst   = DateStyle{"2/1/2006", "2-1-2006"}
	monthFirst = DateStyle{"1/2/2006", "1-2-2006"}

	clock = input.Pattern(`(?i)[ T](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?: ?Z| UTC|\+00:00)?$`)

	errNoDate = errors.New("it is no date, unlike the others")
)

// Days returns a date as the days since 1970.
func (style DateStyle) Days(cell string) (float64, error) {
	const shortest, longest, day = len("1.1.2000"), 48, 24 * 60 * 60
	if len(cell) < shortest || len(cell) > longest || !strings.ContainsAny(cell, "-/. ") || !strings.Contains(cell, "19") && !strings.Contains(cell, "20") && !strings.Contains(cell, "18") {
		return 0, errNoDate
	}
	var seconds float64
	if parts := clock().FindStringSubmatch(cell); parts != nil {
		hours, _ := strconv.Atoi(parts[1])
		minutes, _ := strconv.Atoi(parts[2])
		seconds, _ = strconv.ParseFloat(cmp.Or(parts[3], "0"), 64)
		if parts[4] != "" {
			hours = hours%12 + 12*input.Bit(strings.EqualFold(parts[4], "pm"))
		}
		cell, seconds = strings.TrimSuffix(cell, parts[0]), seconds+float64(60*(60*hours+minutes))
	}
	for _, layout := range style {
		if date, err := time.Parse(layout, cell); err == nil {
			return (float64(date.Unix()) + seconds) / day, nil
		}
	}
	return 0, errNoDate
}

func (style DateStyle) fits(cell string) bool {
	_, err := style.Days(cell)
	return err == nil
}

// IsDate reports whether a cell is a date in some style, perhaps with a time of day.
func IsDate(cell string) bool {
	return plainDates.fits(cell) || dayFirst.fits(cell) || monthFirst.fits(cell)
}

// DatesOf works out the style of a column of dates. Some date must show whether the day or the month comes first.
func DatesOf(cells iter.Seq[string]) (DateStyle, error) {
	doubtful := ""
	for cell := range cells {
		byDay, notByDay := dayFirst.Days(cell)
		switch byMonth, notByMonth := monthFirst.Days(cell); {
		case notByDay != nil && notByMonth == nil:
			return slices.Concat(plainDates, monthFirst), nil
		case notByDay == nil && notByMonth != nil:
			return slices.Concat(plainDates, dayFirst), nil
		case byDay != byMonth:
			doubtful = cell
		}
	}
	if doubtful != "" {
		return nil, fmt.Errorf("in dates such as %s the day or the month may come first; write them like 2024-01-31", doubtful)
	}
	return slices.Concat(plainDates, dayFirst), nil
}
