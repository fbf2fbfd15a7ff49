package kernel

import (
	"context"
	"crypto/rand"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/gosagbi/gosagbi/kernel/internal/front"
	"github.com/gosagbi/gosagbi/kernel/internal/mime"
	"github.com/gosagbi/gosagbi/kernel/internal/wire"
)

// The names and versions of ipywidgets 8.
const (
	widgetProtocol = "2.1.0"
	widgetTarget   = "jupyter.widget"
	controlTarget  = "jupyter.widget.control"
	controls       = "@jupyter-widgets/controls"
	moduleVersion  = "2.0.0"
)

// widgets is the kernel's side of the sliders in the notebook.
type widgets struct {
	out *output

	mu     sync.Mutex
	models map[string]*model // by comm id
}

// model is the state of a widget. Those of sliders also know what to draw.
type model struct {
	state wire.Object
	panel *panel
	index int // among the panel's sliders
}

// panel is some sliders and the output that they redraw.
type panel struct {
	sliders []front.Slider
	draw    front.Drawing
	display string
	client  string // the only one that knows the display's id
}

// Interact shows sliders above their first drawing. The drawing is an ordinary output, not a
// widget, so it is saved with the notebook and exported.
func (w *widgets) Interact(sliders []front.Slider, draw front.Drawing) {
	p := &panel{sliders: sliders, draw: draw, display: rand.Text(), client: w.out.client()}
	first := w.drawing(p)
	style := w.open(&model{state: wire.Object{
		"_model_name": "SliderStyleModel", "_view_name": "StyleView", "_view_module": "@jupyter-widgets/base",
		"description_width": "initial",
	}})
	for i, slider := range sliders {
		id := w.open(&model{state: sliderState(slider, style), panel: p, index: i})
		view := mime.Text(fmt.Sprintf("%s = %v (run this cell for a slider from %v to %v)", slider.Name, slider.Value, slider.Min, slider.Max))
		view.Data[mime.Widget] = wire.Object{"model_id": id, "version_major": 2, "version_minor": 0}
		w.out.Display(id, view)
	}
	w.out.Display(p.display, first)
}

func (w *widgets) drawing(p *panel) mime.Bundle {
	values := front.Values(p.sliders)
	return mime.Join(w.out.captured(func() []mime.Bundle { return p.draw(values) }))
}

func sliderState(s front.Slider, style string) wire.Object {
	kind, format := "FloatSlider", ".6~g"
	if s.Whole {
		kind, format = "IntSlider", "d"
	}
	return wire.Object{
		"_model_name": kind + "Model", "_view_name": kind + "View", "_view_module": controls,
		"description": s.Name, "min": s.Min, "max": s.Max, "step": s.Step, "value": s.Value,
		"readout_format": format, "style": "IPY_MODEL_" + style,
	}
}

func (w *widgets) open(m *model) (id string) {
	maps.Copy(m.state, wire.Object{"_model_module": controls, "_model_module_version": moduleVersion, "_view_module_version": moduleVersion})
	id = rand.Text()
	w.out.sendComm("comm_open", wire.Object{"comm_id": id, "target_name": widgetTarget, "data": wire.Object{"state": m.state, "buffer_paths": []any{}}})
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.models == nil {
		w.models = map[string]*model{}
	}
	w.models[id] = m
	return id
}

func (w *widgets) all() map[string]*model {
	w.mu.Lock()
	defer w.mu.Unlock()
	return maps.Clone(w.models)
}

func (w *widgets) find(id string) *model {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.models[id]
}

func (w *widgets) forget(id string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	delete(w.models, id)
}

// closeAll takes the sliders out of the notebook.
func (w *widgets) closeAll() {
	for _, id := range slices.Sorted(maps.Keys(w.all())) {
		w.forget(id)
		w.out.sendComm("comm_close", wire.Object{"comm_id": id, "data": wire.Object{}})
	}
}

func (w *widgets) tell(id, method, field string, value wire.Object) {
	w.out.sendComm("comm_msg", wire.Object{"comm_id": id, "data": wire.Object{"method": method, field: value, "buffer_paths": []any{}}})
}

// comm is the content of the messages about comms. Only widgets' data is understood.
type comm struct {
	ID     string `json:"comm_id"`
	Target string `json:"target_name"`
}

type commData struct {
	comm
	Data struct {
		Method string
		State  struct{ Value *float64 }
	}
}

func (k *kernel) commInfo(_ context.Context, _ request, c comm) wire.Object {
	comms := wire.Object{}
	if c.Target == "" || c.Target == widgetTarget {
		for id := range k.widgets.all() {
			comms[id] = wire.Object{"target_name": widgetTarget}
		}
	}
	return wire.Object{"status": "ok", "comms": comms}
}

// commOpen accepts only the comm through which a reloaded page asks for the widgets' states.
func (k *kernel) commOpen(_ context.Context, r request, c comm) wire.Object {
	if c.Target != controlTarget {
		defer k.out.begin(r.Message, false)()
		k.out.sendComm("comm_close", wire.Object{"comm_id": c.ID, "data": wire.Object{}})
	}
	return nil
}

func (k *kernel) commClose(_ context.Context, _ request, c comm) wire.Object {
	k.widgets.forget(c.ID)
	return nil
}

func (k *kernel) commMessage(ctx context.Context, r request, c commData) wire.Object {
	defer k.out.begin(r.Message, false)()
	switch m := k.widgets.find(c.ID); {
	case c.Data.Method == "request_states":
		states := wire.Object{}
		for id, m := range k.widgets.all() {
			states[id] = wire.Object{"model_name": m.state["_model_name"], "model_module": controls, "model_module_version": moduleVersion, "state": m.stateFor(r.Client)}
		}
		k.widgets.tell(c.ID, "update_states", "states", states)
	case m == nil:
	case c.Data.Method == "request_state":
		k.widgets.tell(c.ID, "update", "state", m.state)
	case c.Data.Method == "update" && m.panel != nil && c.Data.State.Value != nil:
		k.widgets.tell(c.ID, "echo_update", "state", wire.Object{"value": m.move(*c.Data.State.Value)})
		k.redraw(ctx, m.panel)
	}
	return nil
}

// stateFor disables a slider on a page that has been reloaded. Display ids are not saved, so
// there it would move while its drawing stood still.
func (m *model) stateFor(client string) wire.Object {
	if m.panel == nil || m.panel.client == client {
		return m.state
	}
	state := maps.Clone(m.state)
	state["disabled"] = true
	state["description"] = "Run the cell again to move " + m.panel.sliders[m.index].Name
	return state
}

// move sets a slider to the nearest value that it can take.
func (m *model) move(value float64) float64 {
	slider := &m.panel.sliders[m.index]
	if slider.Whole {
		value = math.Round(value)
	}
	slider.Value = min(max(value, slider.Min), slider.Max)
	m.state["value"] = slider.Value
	return slider.Value
}

func (k *kernel) redraw(ctx context.Context, p *panel) {
	var drawing mime.Bundle
	if err := k.session.Call(ctx, func() { drawing = k.widgets.drawing(p) }); err != nil {
		k.out.Update(p.display, mime.Failure(err))
		return
	}
	k.out.Update(p.display, drawing)
}
