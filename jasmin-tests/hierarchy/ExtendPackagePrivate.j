; safe: rejected inaccessible-supertype
; hotspot: rejected inaccessible-supertype
; why: the superclass is not public, and lies in another package
.bytecode 52.0
.class public p/ExtendPackagePrivate
.super Base
.end class

.bytecode 52.0
.class Base
.super java/lang/Object
