//go:build !purego

package nearby

import "golang.org/x/sys/cpu"

func findNear(point [][2]int16, groups []group, radius []float32, reach float32, near []uint16) {
	if !cpu.X86.HasAVX2 {
		findNearGo(point, groups, radius, reach, near)
		return
	}
	findNearAVX2(point, groups[:len(near)*len(point)], radius[:len(near)*groupSize], reach, near)
}

//go:noescape
func findNearAVX2(point [][2]int16, groups []group, radius []float32, reach float32, near []uint16)
