package gonumgraph_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/gonumgraph"
)

func ExampleSolve() {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(10), T: simple.Node(20), W: 2.5})
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(20), T: simple.Node(30), W: 4})
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(30), T: simple.Node(40), W: 1.75})

	m, err := gonumgraph.Solve(context.Background(), g, kernmatch.Options{Objective: kernmatch.Weight})
	if err != nil {
		log.Fatal(err)
	}
	for u, v := range m.Pairs() {
		fmt.Println(u, v)
	}
	fmt.Println("weight", m.Weight())
	// Output:
	// 10 20
	// 30 40
	// weight 4.25
}
