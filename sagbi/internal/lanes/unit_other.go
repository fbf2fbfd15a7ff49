package lanes

func widest() Unit { return Portable }

// Only amd64 has vector units, so nothing calls these.

func (Unit) sums(*float64, *uint32)                           {}
func (Unit) products(*float64, *uint32, *float64, *float64)   {}
func (Unit) rowSizes(*float64, *float64, *float64, int)       {}
func (Unit) factor(*float64, int, *swap, float64)             {}
func (Unit) solve(*float64, *float64, int, *swap)             {}
func (Unit) exp(*float64, *float64, *float64, int)            {}
func (Unit) sizes(*float64, *float64, *float64, int, float64) {}
func (Unit) dot(*float64, *float64, *float64, *float64, int)  {}
func (Unit) copyLanes(*float64, *float64, int, *Mask)         {}
