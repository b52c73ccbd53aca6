(declare-const x Real) (declare-const s String) (declare-const b Bool) (declare-const y Real)
(assert (=> (< 0 x 5) (and b (= (+ y 1) (/ 2 x)))))
(assert (or (and (= s "a") (= y 1)) (and (distinct s "a" "b") (not b) (= (* 2 y) (abs x))) (xor b (is_int x))))
