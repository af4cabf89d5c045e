package pages

import (
	"syscall"
	"unsafe"
)

// madvPopulateWrite is MADV_POPULATE_WRITE, which Linux has had since 5.14. It
// changes neither the contents nor the settings of the memory.
const madvPopulateWrite = 23

func populate(b []byte) {
	toBoundary := int(-uintptr(unsafe.Pointer(&b[0])) % uintptr(syscall.Getpagesize()))
	if toBoundary < len(b) {
		_ = syscall.Madvise(b[toBoundary:], madvPopulateWrite) // if it fails, the pages come one by one
	}
}
