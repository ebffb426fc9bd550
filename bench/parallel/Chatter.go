package main

import (
	"bufio"
	"fmt"
	"os"
)

const laps, modulus = 40, 1000003

var output = bufio.NewWriter(os.Stdout)

func fusc(n int32) int32 {
	if n < 2 {
		return n
	}
	if n%2 == 1 {
		return fusc(n/2) + fusc(n/2+1)
	}
	return fusc(n / 2)
}

func relay(in, out chan int32, number int32) {
	for lap := 0; lap < laps; lap++ {
		token := <-in
		token = (token*31 + number + fusc(token%8)) % modulus
		if token%16384 == 0 {
			fmt.Fprintln(output, number)
		}
		out <- token
	}
}

func main() {
	var stages int32
	fmt.Scan(&stages)
	first := make(chan int32)
	last := first
	for i := int32(1); i <= stages; i++ {
		next := make(chan int32)
		go relay(last, next, i)
		last = next
	}
	token := int32(1)
	for lap := 0; lap < laps; lap++ {
		first <- token
		token = <-last
	}
	fmt.Fprintln(output, token)
	output.Flush()
}
