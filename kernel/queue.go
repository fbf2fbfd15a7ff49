package kernel

import (
	"context"
	"sync"
	"time"
)

// "Run All" sends every cell at once, and the first can fail before the last has arrived.
// So a failure waits for a pause of settleTime, at most settleRounds times.
const (
	settleTime   = 40 * time.Millisecond
	settleRounds = 25
)

// queue holds the requests that wait for their turn. It has one consumer.
type queue struct {
	mu      sync.Mutex
	waiting []request
	added   chan struct{}
}

func newQueue() *queue { return &queue{added: make(chan struct{}, 1)} }

func (q *queue) add(r request) {
	q.mu.Lock()
	q.waiting = append(q.waiting, r)
	q.mu.Unlock()
	select {
	case q.added <- struct{}{}:
	default:
	}
}

// next waits for a request, and reports false once ctx has ended.
func (q *queue) next(ctx context.Context) (request, bool) {
	for ctx.Err() == nil {
		q.mu.Lock()
		if len(q.waiting) > 0 {
			r := q.waiting[0]
			q.waiting = q.waiting[1:]
			q.mu.Unlock()
			return r, true
		}
		q.mu.Unlock()
		select {
		case <-q.added:
		case <-ctx.Done():
		}
	}
	return request{}, false
}

func (q *queue) length() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	return len(q.waiting)
}

// abort marks the requests that are waiting or about to arrive.
func (q *queue) abort() {
	for range settleRounds {
		before := q.length()
		time.Sleep(settleTime)
		if q.length() == before {
			break
		}
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	for i := range q.waiting {
		q.waiting[i].aborted = true
	}
}
