//go:build (!unix && !windows) || aix

package journal

import "os"

func isTaken(*os.File) bool { return false }
