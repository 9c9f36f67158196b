package slab

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestListsBehaveAsIfEachHadItsOwnArray(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var s Slab[int]
	for range 5 {
		s.Reset()
		var got, want [8][]int
		for value := 1; value < 30_000; value++ {
			i := random.IntN(len(got))
			switch random.IntN(4000) {
			case 0:
				n := random.IntN(2 * largest)
				got[i], want[i] = s.Make(n), make([]int, n)
			case 1:
				got[i], want[i] = s.Clone(got[0]), slices.Clone(want[0])
			case 2:
				got[i], want[i] = got[i][:len(got[i])/2], want[i][:len(want[i])/2]
			case 3:
				got[i], want[i] = append(got[i], value), append(want[i], value)
			}
			for range random.IntN(3) {
				got[i], want[i] = s.Append(got[i], value), append(want[i], value)
			}
			require.Equal(t, -value, *s.New(-value))
		}
		for i := range got {
			require.True(t, slices.Equal(want[i], got[i]))
		}
	}
}

func TestAWarmSlabAllocatesNothing(t *testing.T) {
	var s Slab[int]
	fill := func() {
		s.Reset()
		var list []int
		for i := range 1000 {
			list = s.Append(list, i)
		}
	}
	fill()
	assert.Zero(t, testing.AllocsPerRun(10, fill))
}
