package repack

import (
	"archive/zip"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// jar returns an archive of names, each followed by its content.
func jar(t *testing.T, entries ...string) string {
	var data strings.Builder
	w := zip.NewWriter(&data)
	for entry := range slices.Chunk(entries, 2) {
		file, err := w.Create(entry[0])
		require.NoError(t, err)
		_, err = io.WriteString(file, entry[1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return data.String()
}

func read(t *testing.T, archive, name string) string {
	r, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	require.NoError(t, err)
	data, err := fs.ReadFile(r, name)
	require.NoError(t, err)
	return string(data)
}

func repacked(t *testing.T, c *Changes, archive string) string {
	var out strings.Builder
	require.NoError(t, c.Archive(&out, "app.jar", io.NewSectionReader(strings.NewReader(archive), 0, int64(len(archive)))))
	return out.String()
}

func TestANestedClassIsReplaced(t *testing.T) {
	var signed []string
	c := Changes{Signed: func(source string) { signed = append(signed, source) }}
	defer c.Close()
	before := jar(t, "META-INF/A.SF", "", "A.class", "old", "lib.jar", jar(t, "A.class", "old"))
	assert.Equal(t, before, repacked(t, &c, before))

	require.NoError(t, c.Add("app.jar!/lib.jar!/A.class", DigestOf([]byte("old")), []byte("new"), Deflate("app.jar!/lib.jar!/A.class", []byte("new"))))
	after := repacked(t, &c, before)
	assert.Equal(t, "old", read(t, after, "A.class"))
	assert.Equal(t, "new", read(t, read(t, after, "lib.jar"), "A.class"))
	assert.Equal(t, []string{"app.jar"}, signed)
	assert.NoError(t, c.Unwritten())
}

func TestAClassThatHasChangedMeanwhileIsReported(t *testing.T) {
	var c Changes
	defer c.Close()
	require.NoError(t, c.Add("app.jar!/A.class", DigestOf([]byte("old")), []byte("new"), nil))
	assert.Equal(t, "other", read(t, repacked(t, &c, jar(t, "A.class", "other")), "A.class"))
	assert.ErrorContains(t, c.Unwritten(), "app.jar!/A.class: its new form is not written")
}
