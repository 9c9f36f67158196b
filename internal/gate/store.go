package gate

import (
	"errors"
	"math"
	"os"
	"sync/atomic"
)

// store is a file that only grows, so that what a pass points to never changes.
type store struct {
	*os.File
	size atomic.Int64
}

// Add implements ledger.Store.
func (s *store) Add(data []byte) (offset int64, err error) {
	end := s.size.Add(int64(len(data)))
	if end > math.MaxInt32 {
		return 0, errors.New("the protocol cannot name so large an offset")
	}
	offset = end - int64(len(data))
	_, err = s.WriteAt(data, offset)
	return offset, err
}
