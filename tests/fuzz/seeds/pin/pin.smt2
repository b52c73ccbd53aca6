; sirna pin 1
; text: 1
; variables: 2

(assert true)
