use gibi_plot::{Axis, Chart, Grid, LegendPlace};

use super::curve_style::{dash_named, styled};
use super::output;
use super::subjects::found;
use crate::objects::Evolution;
use crate::ops::language::fortran::Format;
use crate::ops::prelude::*;

pub const DESSIN: Operator = Operator {
    name: "DESSIN",
    summary: "Draws curves in a numbered SVG or PNG file named after the deck.",
    usage: &[
        "DESS CURVES (STYLES) ('TITR' TEXT) ('LEGE' ('NO'|'NE'|'SO'|'SE'|'EXT'|'XY' X Y)) ('GRIL' (DASH) ('GRIS'))",
        "     ('LOGX') ('XBOR' LOW HIGH) ('XGRA' STEP) ('TITX' TEXT) ('POSX' 'CENT'|'EXCE') ('XFMT' FORMAT), and so for Y",
        "     ('CARR') ('AXES') ('MIMA') ('DATE') ('LOGO') ('SEPA') ('CHOI' NUMBERS) ('NCLK') ;",
        "STYLES . I = '(NOLI) (TIRR|TIRC|TIRL|TIRM|POIN) (REMP) (REGU) (LABEL TEXT) (MARQ (SS|S|M|L|XL) (PLEIN) SHAPE)'",
        "SHAPE: CROI PLUS MOIN BARR ETOI CARR LOSA ROND TRID TRIU TRIL TRIR",
        "STYLES . 'TITRE' . I is a legend; 'INITIAL' and 'FINAL' give a range of points, 'LIGNE_VARIABLE' a dash a segment",
    ],
    example: "X = PROG 0. PAS 10. 360. ;
WAVE = EVOL 'MANU' 'angle' X 'sine' (SIN X) ;
DESS WAVE 'GRIL' 'TITR' 'One period' ;
@CHECK (DIME X) 37 ;",
    run: dess,
};

const KEYWORDS: &[&str] = &[
    "AXES", "CARR", "CHOI", "DATE", "GRIL", "LEGE", "LOGO", "LOGX", "LOGY", "MIMA", "NCLK", "POSX", "POSY", "SEPA",
    "TITR", "TITX", "TITY", "XBOR", "XFMT", "XGRA", "YBOR", "YFMT", "YGRA",
];

#[derive(Default)]
struct Request {
    chart: Chart,
    title: Option<Word>,
    chosen: Option<Vec<i64>>,
    apart: bool,
}

fn dess(args: &mut Args, world: &mut World) -> Result<Values> {
    let (mut request, mut evolution, mut styles) = (Request::default(), None, None);
    loop {
        found(&mut evolution, || args.maybe::<Evolution>());
        styles = args.all::<Table>().pop().or(styles);
        match output::next_keyword(args, KEYWORDS, request.title.is_some())? {
            Some(keyword) => request.read_option(keyword, args)?,
            None => break,
        }
    }
    let evolution = evolution.ok_or_else(|| args.missing(Kind::Evolution.with_article()))?;
    let Request { mut chart, title, chosen, apart } = request;
    let styles = styles.unwrap_or_default();
    for number in chosen.unwrap_or_else(|| (1..=evolution.curves.len() as i64).collect()) {
        let curve = evolution.numbered(number)?;
        chart.series.push(styled(curve, number, &styles, world)?);
        for (axis, own) in chart.axes.iter_mut().zip([&curve.x, &curve.y]).filter(|(axis, _)| axis.title.is_empty()) {
            axis.title.clone_from(&own.title);
        }
    }
    let own_title = if evolution.title.trim().is_empty() { &world.options.title } else { &evolution.title };
    chart.title = title.as_deref().unwrap_or(own_title).into();
    chart.thickness = output::thickness(world);
    if chart.lost_points() > 0 {
        world.warn(format!(
            "DESS leaves out {} points that are not positive on a logarithmic axis",
            chart.lost_points()
        ));
    }
    for page in 0..if apart { chart.series.len() } else { 1 } {
        output::save(&chart.draw(|rank| !apart || rank == page)?, world)?;
    }
    Ok(Values::none())
}

impl Request {
    fn read_option(&mut self, keyword: &str, args: &mut Args) -> Result<()> {
        let chart = &mut self.chart;
        match keyword {
            "AXES" => chart.zero_lines = true,
            "CARR" => chart.equal_scales = true,
            "CHOI" => self.chosen = Some(args.all::<i64>()).filter(|numbers| !numbers.is_empty()),
            "DATE" => chart.note += &format!(" {}", output::now()),
            "GRIL" => {
                let pale = args.flag("GRIS");
                let dash = args.word_as(dash_named).unwrap_or_default();
                chart.grid = Some(Grid { dash, pale: pale || args.flag("GRIS") });
            }
            "LEGE" => chart.legend = Some(legend_place(args)?),
            "LOGO" => chart.note += " gibi",
            "MIMA" => chart.extrema = true,
            "NCLK" => {}
            "SEPA" => self.apart = true,
            "TITR" => self.title = Some(args.take::<Word>()?),
            _ => read_axis_option(&mut chart.axes[usize::from(keyword.contains('Y'))], keyword, args)?,
        }
        Ok(())
    }
}

fn read_axis_option(axis: &mut Axis, keyword: &str, args: &mut Args) -> Result<()> {
    match keyword.trim_matches(['X', 'Y']) {
        "BOR" => axis.bounds = Some([args.take::<f64>()?, args.take::<f64>()?]),
        "FMT" => {
            let text = args.take::<Word>()?;
            axis.format = Some(if text.trim_start_matches(['(', ' ']).starts_with(['I', 'i']) {
                Box::new(|value| format!("{}", value.round() + 0.0))
            } else {
                let format = Format::parse(&text).map_err(|error| error.at(args.span()))?;
                Box::new(move |value| format.write(value))
            });
        }
        "GRA" => axis.step = Some(args.take::<f64>()?),
        "LOG" => axis.logarithmic = true,
        "POS" => axis.title_at_end = args.choice(&["CENT", "EXCE"])? == "EXCE",
        _ => axis.title = args.take::<Word>()?.to_string(),
    }
    Ok(())
}

fn legend_place(args: &mut Args) -> Result<LegendPlace> {
    Ok(match args.keyword(&["NO", "NE", "SO", "SE", "EXT", "XY"]) {
        None | Some("EXT") => LegendPlace::Outside,
        Some("XY") => LegendPlace::At([args.take::<f64>()?, args.take::<f64>()?]),
        Some(corner) => LegendPlace::Inside([corner.ends_with('E'), corner.starts_with('N')].map(f64::from)),
    })
}
