; Markup in a class name, a method name, a string and a frame.
.bytecode 49.0
.class "<img src=x>&lt\"\x1b"
.super java/lang/Object
.method "\" onclick=\"x\\N"()I
    .limit stack 2
    ldc "</span></div><script>document.title='run'</script>&lt;\"]; x -> y"
    aload_0
    ireturn
.end method
