// Package chart draws dot plots as SVG, and writes numbers for people.
//
// A dot plot has a row for each subject, so that dozens of names stay level and
// readable. It needs no font files, which would slow the start of every command.
package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Chart is one or more panels side by side, which share their rows.
type Chart struct {
	Title  string // read out in place of the picture
	Panels []Panel
	Series []Series
	Rows   []Row

	// SameScale gives all panels one range, for panels of the same kind.
	SameScale bool

	// Hollow is the legend's entry for marks that are only lower bounds.
	Hollow string
}

// A Panel is a horizontal axis.
type Panel struct {
	Title string
	Unit  Unit
	Log   bool    // 0 then gets a place of its own, left of a break in the axis
	Zoom  bool    // a linear axis need not start at 0
	Rule  float64 // if positive, a line is drawn at this value
}

// A Series is a kind of mark. Each Style has its own colour and its own shape.
type Series struct {
	Name  string
	Style int
	Bar   bool // drawn as a bar from the panel's rule
}

// A Row is one subject.
type Row struct {
	Label string
	Note  string // stands to the right of the panels
	Marks []Mark
}

// A Mark is a value. It is left out if it is negative or not finite.
type Mark struct {
	Panel, Series int
	Value         float64
	AtLeast       bool
}

func (m Mark) drawable() bool { return m.Value >= 0 && !math.IsInf(m.Value, 0) }

// styles has Okabe and Ito's colours, which colour-blind readers can tell apart,
// with a shape around the origin for each.
var styles = [...]struct{ color, path string }{
	{"#3a3a3a", "M-3.2-3.2h6.4v6.4h-6.4z"},
	{"#0072b2", "M-3.8 0a3.8 3.8 0 1 0 7.6 0a3.8 3.8 0 1 0-7.6 0z"},
	{"#e69f00", "M0-4.4l4.4 7.6h-8.8z"},
	{"#56b4e9", "M0 4.4l4.4-7.6h-8.8z"},
	{"#d55e00", "M0-4.6l4.6 4.6l-4.6 4.6l-4.6-4.6z"},
	{"#009e73", "M-1.2-4.2h2.4v3h3v2.4h-3v3h-2.4v-3h-3v-2.4h3z"},
	{"#cc79a7", "M0-1.8l2.4-2.4l1.8 1.8l-2.4 2.4l2.4 2.4l-1.8 1.8l-2.4-2.4l-2.4 2.4l-1.8-1.8l2.4-2.4l-2.4-2.4l1.8-1.8z"},
}

// The layout, in pixels.
const (
	width      = 960
	margin     = 12
	fontSize   = 12.5
	lineHeight = 20
	panelGap   = 46
	dodge      = 2.6 // between the series of a row, so that equal values all show
	longLabel  = 48  // characters
)

// A plot is a chart being drawn.
type plot struct {
	*Chart
	strings.Builder
	scales      []scale
	dots        []int // the series that are no bars
	left        float64
	top, bottom float64
	rowHeight   float64
}

func (p *plot) printf(format string, args ...any) { fmt.Fprintf(p, format, args...) }

func (p *plot) text(x, y float64, attributes, s string) {
	p.printf(`<text x="%.1f" y="%.1f"%s>%s</text>`+"\n", x, y+0.35*fontSize, attributes, Escape(s))
}

// SVG returns the chart as a document, which can also stand inside an HTML page.
func (c *Chart) SVG() string {
	p := &plot{Chart: c}
	for i, s := range c.Series {
		if !s.Bar {
			p.dots = append(p.dots, i)
		}
	}
	p.rowHeight = max(lineHeight, 11+dodge*float64(len(p.dots)))
	if len(c.Rows) <= 12 {
		p.rowHeight += 8
	}
	p.fitScales()
	p.top = p.legend() + 2*lineHeight + 8
	p.bottom = p.top + p.rowHeight*float64(len(c.Rows))
	p.bands()
	for i := range p.scales {
		p.axis(&p.scales[i])
	}
	for i, row := range c.Rows {
		p.marks(row, p.middle(i))
	}
	height := math.Ceil(p.bottom + lineHeight + margin)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %g" width="%[1]d" height="%[2]g" role="img" aria-label="%s" font-family="%s" font-size="%g" fill="#222">
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, width, height, Escape(c.Title), Font, fontSize, p.String())
}

func (p *plot) middle(row int) float64 { return p.top + p.rowHeight*(float64(row)+0.5) }

func (p *plot) fitScales() {
	labels, notes := 0.0, 0.0
	values := make([][]float64, len(p.Panels))
	for _, row := range p.Rows {
		labels = max(labels, TextWidth(Shorten(row.Label, longLabel), fontSize))
		notes = max(notes, TextWidth(row.Note, 1.1*fontSize))
		for _, m := range row.Marks {
			if m.drawable() {
				values[m.Panel] = append(values[m.Panel], m.Value)
			}
		}
	}
	p.left = margin + min(labels, width/3) + panelGap/2
	each := (width - margin - notes - p.left + panelGap/2) / float64(len(p.Panels))
	for i, panel := range p.Panels {
		own := values[i]
		if p.SameScale {
			own = slices.Concat(values...)
		}
		left := p.left + each*float64(i)
		p.scales = append(p.scales, newScale(panel, own, left, left+each-panelGap))
	}
}

// legend returns the height that it took.
func (p *plot) legend() float64 {
	x, y := p.left, float64(margin+lineHeight/2)
	entry := func(name string, symbol func()) {
		need := TextWidth(name, fontSize) + 34
		if x > p.left && x+need > width {
			x, y = p.left, y+lineHeight
		}
		symbol()
		p.text(x+11, y, "", name)
		x += need
	}
	for _, s := range p.Series {
		entry(s.Name, func() {
			if s.Bar {
				p.bar(s, x-7, x+6, y, "")
			} else {
				p.symbol(s, x, y, false, "")
			}
		})
	}
	for _, row := range p.Rows {
		if i := slices.IndexFunc(row.Marks, func(m Mark) bool { return m.AtLeast }); i >= 0 {
			entry(p.Hollow, func() { p.symbol(p.Series[row.Marks[i].Series], x, y, true, "") })
			break
		}
	}
	return y + lineHeight/2
}

func (p *plot) bands() {
	for i, row := range p.Rows {
		y := p.middle(i)
		if i%2 == 0 {
			p.printf(`<rect x="%d" y="%.1f" width="%d" height="%.1f" fill="#f3f4f6"/>`+"\n", margin/2, y-p.rowHeight/2, width-margin, p.rowHeight)
		}
		label := row.Label
		for limit := longLabel; limit == longLabel || TextWidth(label, fontSize) > width/3; limit-- {
			label = Shorten(row.Label, limit)
		}
		p.printf(`<g><title>%s</title>`, Escape(row.Label))
		p.text(p.left-panelGap/2, y, ` text-anchor="end"`, label)
		p.printf("</g>")
		if row.Note != "" {
			p.text(width-margin, y, ` text-anchor="end" font-weight="bold"`, row.Note)
		}
	}
}

func (p *plot) axis(s *scale) {
	line := func(x float64, style string) {
		p.printf(`<path d="M%.1f %.1fV%.1f" %s/>`+"\n", x, p.top, p.bottom, style)
	}
	tick := func(x float64, label string) {
		line(x, `stroke="#d3d6db"`)
		p.text(x, p.top-lineHeight/2, ` text-anchor="middle" fill="#555"`, label)
		if len(p.Rows) > 12 {
			p.text(x, p.bottom+lineHeight/2+2, ` text-anchor="middle" fill="#555"`, label)
		}
	}
	left := s.left
	for _, value := range s.ticks {
		tick(s.x(value), s.Unit.tick(value))
	}
	if s.zero {
		left = s.x(0)
		tick(left, "0")
		line(left+zeroWidth/2, `stroke="#fff" stroke-width="7"`)
	}
	if s.Rule > 0 {
		line(s.x(s.Rule), `stroke="#222" stroke-dasharray="4 3"`)
	}
	p.text((left+s.right)/2, p.top-1.5*lineHeight, ` text-anchor="middle" font-weight="bold"`, s.Title)
}

func (p *plot) marks(row Row, middle float64) {
	for _, m := range row.Marks {
		if !m.drawable() {
			continue
		}
		s, series := &p.scales[m.Panel], p.Series[m.Series]
		value := s.Unit.Format(m.Value)
		if m.AtLeast {
			value = "over " + value
		}
		tip := "<title>" + Escape(series.Name+": "+value) + "</title>"
		if series.Bar {
			p.bar(series, s.x(max(s.Rule, s.lo)), s.x(m.Value), middle, tip)
			continue
		}
		place := float64(slices.Index(p.dots, m.Series)) - float64(len(p.dots)-1)/2
		p.symbol(series, s.x(m.Value), middle+dodge*place, m.AtLeast, tip)
	}
}

func (p *plot) bar(s Series, from, to, y float64, tip string) {
	p.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="16" fill="%s" fill-opacity=".6">%s</rect>`+"\n",
		min(from, to), y-8, math.Abs(to-from), styles[s.Style%len(styles)].color, tip)
}

func (p *plot) symbol(s Series, x, y float64, hollow bool, tip string) {
	style := styles[s.Style%len(styles)]
	paint := `fill="` + style.color + `" stroke="#fff" stroke-width=".5"`
	if hollow {
		paint = `fill="#fff" stroke="` + style.color + `" stroke-width="1.4"`
	}
	p.printf(`<path transform="translate(%.1f %.1f)" d="%s" %s>%s</path>`+"\n", x, y, style.path, paint, tip)
}
