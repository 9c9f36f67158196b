// Package baseline reads and writes lists of known findings.
//
// A finding is known by a key that holds no path, offset, line or message, so
// that it survives a renamed jar, a recompiled class and a newer classvet.
// What goes into a key is part of the file format: changing it takes a new version.
package baseline
