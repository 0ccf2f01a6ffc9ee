/-- c -/
def pts : List (ℝ × ℝ) := [⟨0, 0⟩, ((1 : ℝ), 0), (Fraction(1, 2), Real.sqrt 3 / 2)] -- d
