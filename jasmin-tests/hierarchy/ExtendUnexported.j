; safe: rejected inaccessible-supertype
; hotspot: rejected inaccessible-supertype
; why: java.base does not export the package
.bytecode 52.0
.class public ExtendUnexported
.super sun/net/www/URLConnection
