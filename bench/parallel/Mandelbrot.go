package main

import "fmt"

const servers, width, limit, quit = 64, 16, 200, -1

func escape(cx, cy float64) int32 {
	var x, y float64
	var n int32
	for ; n < limit && x*x+y*y <= 4; n++ {
		x, y = x*x-y*y+cx, 2*x*y+cy
	}
	return n
}

func serve(jobs, results chan int32, side int32) {
	scale := 3 / float64(side)
	for strip := <-jobs; strip != quit; strip = <-jobs {
		var sum int32
		for pixel := strip * width; pixel < strip*width+width; pixel++ {
			sum += escape(float64(pixel%side)*scale-2, float64(pixel/side)*scale-1.5)
		}
		results <- sum
	}
}

func main() {
	var side int32
	fmt.Scan(&side)
	strips := side * side / width
	jobs, results := make(chan int32), make(chan int32)
	for i := 0; i < servers; i++ {
		go serve(jobs, results, side)
	}
	go func() {
		for j := int32(0); j < strips; j++ {
			jobs <- j
		}
		for j := 0; j < servers; j++ {
			jobs <- quit
		}
	}()
	var total int64
	for k := int32(0); k < strips; k++ {
		total += int64(<-results)
	}
	fmt.Println(total)
}
