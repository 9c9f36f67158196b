//go:build !linux

package gate

// giveWay does nothing where a priority belongs to the whole process.
func giveWay() {}
