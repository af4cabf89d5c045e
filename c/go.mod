module github.com/kernmatch/kernmatch/c

go 1.26.0

require github.com/kernmatch/kernmatch v0.0.0

require golang.org/x/sys v0.50.0 // indirect

replace github.com/kernmatch/kernmatch => ../
