package main

import (
	"context"
	"fmt"
)

// A group is a section of the tables, which can be run and renewed alone.
type group struct {
	name, title string
	run         func(*bench, context.Context) error
}

func groups() []group {
	return []group{
		{"snap", "Size: SNAP graphs", (*bench).snap},
		{"warm", "Size: both sides warm", (*bench).warm},
		{"generated", "Size: generated graphs", (*bench).generated},
		{"fresh", "Size: a fresh seed and shuffled ids", (*bench).fresh},
		{"meshes", "Size: real meshes and road networks", (*bench).meshes},
		{"narrow", "Size: where the lead is narrow", (*bench).narrow},
		{"hard", "Size: hard cases", (*bench).hard},
		{"hunted", "Size: the worst graphs that a hunt has found", (*bench).hunt},
		{"twosided", "Size: two-sided graphs", (*bench).twoSided},
		{"weighted", "Weights: real graphs", (*bench).weighted},
		{"weight", "Weights: generated graphs, heaviest matching", (*bench).weight},
		{"cost", "Weights: generated graphs, cheapest perfect matching", (*bench).cost},
		{"dense", "Weights: a complete Euclidean graph", (*bench).dense},
		{"hardweights", "Weights: hard cases", (*bench).hardWeights},
		{"ratings", "Weights: ratings and riders", (*bench).ratings},
		{"assignment", "Weights: dense assignment", (*bench).assignment},
		{"wide", "Weights: 128 and 400 bits", (*bench).wide},
		{"points", "Points: whole process, table to pairs", (*bench).points},
		{"hardpoints", "Points: hard cases", (*bench).hardPoints},
		{"studies", "Points: ordinary tables under hard flags", (*bench).studies},
		{"matrices", "Points: cost matrices in memory", (*bench).matrices},
		{"conditions", "Conditions: single costs, a number of pairs, and capacities", (*bench).conditions},
		{"growth", "Growth with ten times the edges", (*bench).growth},
		{"kernels", "Reductions in front of other solvers", (*bench).kernels},
		{"reduce", "Reductions against the earlier commit", (*bench).reduce},
		{"rules", "Reductions in front of our own search", (*bench).rules},
		{"process", "Whole process: text file to pairs", (*bench).process},
		{"threads", "Whole process: one thread and two", (*bench).threads},
		{"scale", "Whole process: 10M to 100M edges", (*bench).scale},
		{"earlier", "The command and the library against the earlier commit", (*bench).earlierCommit},
		{"others", "Boost, JGraphT and NetworkX", (*bench).others},
	}
}

// say prints a paragraph.
func (b *bench) say(text string) { fmt.Fprint(b.out, text, "\n\n") }
