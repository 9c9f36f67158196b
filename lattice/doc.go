// Package lattice holds the values of bytecode verification: types, frames,
// sets of frames, and their joins. It knows no files and no opcodes.
//
// A [Type] is one word, compared with ==. Types that name classes are interned
// in a [Table] and mean something only together with it.
//
// References join to the set of their names, so a join never needs the class
// hierarchy; null is the empty set. All other distinct types join to [Top].
// A return address is typed by its call site, and an object that awaits its
// constructor by the offset of its new instruction.
//
// A [FrameSet] is the value at one program point in Coglio's analysis of
// subroutines, with his hybrid merging: frames stay apart only while a ret
// could still tell them apart.
package lattice
