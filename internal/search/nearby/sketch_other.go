//go:build !amd64 || purego

package nearby

func findNear(point [][2]int16, groups []group, radius []float32, reach float32, near []uint16) {
	findNearGo(point, groups, radius, reach, near)
}
