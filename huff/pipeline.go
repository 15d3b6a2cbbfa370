package huff

// A job turns a batch of chunks from one form into the other. Between calls it touches
// only its own memory, so a Writer or Reader that is abandoned leaks nothing.
type job struct {
	in, out []byte
	first   uint32 // the number of its first frame
	work    func(*job, *worker)
	done    chan struct{}

	plain []byte // when writing: in, or a part of the slice given to Write
	ends  bool   // its last chunk ends a block

	offset int64 // when reading: of in within the compressed input
	size   int   // that in decodes to
	err    error
}

// A worker is the tables and buffers that one job at a time uses.
type worker struct {
	Encoder
	Decoder
}

// A pipeline runs jobs and hands them back in order. The caller is one of the
// workers: it takes a waiting job rather than sleep, as waking up costs about as
// much as a job. The others run in goroutines that end when no job is waiting.
type pipeline struct {
	own     *worker
	helpers chan *worker // those not at work; nil stands for one not yet needed
	waiting chan *job
	started []*job // waiting, at work or done, oldest first
	spare   []*job
}

func newPipeline(workers int) pipeline {
	helpers := max(workers-1, 0)
	p := pipeline{own: new(worker), helpers: make(chan *worker, helpers), waiting: make(chan *job, min(1+5*helpers, maxJobs))}
	for range helpers {
		p.helpers <- nil
	}
	return p
}

// depth is the most jobs that are under way at once.
func (p *pipeline) depth() int { return cap(p.waiting) }

// full reports whether the oldest job must be taken before another starts.
func (p *pipeline) full() bool { return len(p.started) == p.depth() }

func (p *pipeline) newJob() *job {
	if last := len(p.spare) - 1; last >= 0 {
		j := p.spare[last]
		p.spare = p.spare[:last]
		j.in = j.in[:0]
		j.out = j.out[:0]
		j.err = nil
		return j
	}
	return &job{done: make(chan struct{}, 1)}
}

// start queues a job. One that is alone and awaited at once calls for no helper.
func (p *pipeline) start(j *job, awaited bool, work func(*job, *worker)) {
	j.work = work
	p.started = append(p.started, j)
	p.waiting <- j
	if awaited && len(p.started) == 1 {
		return
	}
	select {
	case w := <-p.helpers:
		go help(w, p.waiting, p.helpers)
	default:
	}
}

func help(w *worker, waiting <-chan *job, helpers chan<- *worker) {
	if w == nil {
		w = new(worker)
	}
	for more := true; more; {
		more = w.runNext(waiting)
	}
	helpers <- w
}

// runNext reports whether there was a job to run.
func (w *worker) runNext(waiting <-chan *job) bool {
	select {
	case j := <-waiting:
		j.work(j, w)
		j.done <- struct{}{}
		return true
	default:
		return false
	}
}

// oldest takes out the oldest job once it is done.
func (p *pipeline) oldest() *job {
	j := p.started[0]
	for more := true; more && len(j.done) == 0; {
		more = p.own.runNext(p.waiting)
	}
	<-j.done
	p.started = append(p.started[:0], p.started[1:]...)
	return j
}

func (p *pipeline) recycle(j *job) {
	if j != nil {
		j.plain = nil
		p.spare = append(p.spare, j)
	}
}

// drain drops all work under way.
func (p *pipeline) drain() {
	for len(p.started) > 0 {
		p.recycle(p.oldest())
	}
}
