package ledger

import (
	"bytes"
	"encoding/binary"
)

// reserveSlots is more stack than the JVM needs to get into the agent.
const reserveSlots = 2048

// reserveStack returns java.lang.ClassLoader with a large frame for addClass, or nil if it has no such method.
//
// If the stack overflows while the JVM calls a transformer, the JVM goes on and
// defines the class unchecked. But it calls addClass first, from about the same
// depth, and gives up if that throws. With this frame, it does.
func (g *Ledger) reserveStack(data []byte) []byte {
	if g.parsed.Parse(data) != nil {
		return nil
	}
	for i := range g.parsed.Methods {
		if m := &g.parsed.Methods[i]; g.parsed.Signature(m) == "addClass(Ljava/lang/Class;)V" && m.HasCode() {
			const maxLocalsBeforeCode = 6
			data = bytes.Clone(data)
			maxLocals := data[m.Code.Bytecode.Start-maxLocalsBeforeCode:]
			binary.BigEndian.PutUint16(maxLocals, max(reserveSlots, binary.BigEndian.Uint16(maxLocals)))
			return data
		}
	}
	return nil
}
