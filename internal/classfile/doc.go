// Package classfile reads class files and makes the JVM's format checks
// (JVMS 4.8) as HotSpot makes them.
//
// The reader is built for untrusted bytes and for speed: it copies nothing,
// checks every length before it allocates, and reuses a Class's buffers from
// one file to the next.
package classfile
