"""The few kinds of panel that the dashboards are made of, in Grafana's own types."""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from grafana_foundation_sdk.builders import common, dashboard, prometheus, stat, timeseries
from grafana_foundation_sdk.cog.builder import Builder
from grafana_foundation_sdk.cog.variants import Dataquery
from grafana_foundation_sdk.models import common as styles
from grafana_foundation_sdk.models import dashboard as models

SOURCE = models.DataSourceRef(type_val="prometheus", uid="${datasource}")
Queries = Mapping[str, str]
"""Each legend with its PromQL."""

Panel = Builder[models.Panel]


def rate(series: str, by: str = "") -> str:
    return f"sum by ({by}) (rate({series}[$__rate_interval]))".replace(" by () ", "")


def quantiles(buckets: str) -> Queries:
    shares = {"median": 0.5, "90th percentile": 0.9, "99th percentile": 0.99}
    return {name: f"histogram_quantile({q}, {rate(buckets, 'le')})" for name, q in shares.items()}


def _targets(queries: Queries, *, instant: bool = False) -> list[Builder[Dataquery]]:
    targets = [
        prometheus.Dataquery().datasource(SOURCE).ref_id(ref).expr(expr).legend_format(legend)
        for ref, (legend, expr) in zip(ascii_uppercase, queries.items(), strict=False)
    ]
    return [target.instant() if instant else target.range() for target in targets]


def chart(
    title: str,
    description: str,
    queries: Queries,
    *,
    unit: str = "none",
    width: int = 8,
    log: bool = False,
    stacked: bool = False,
) -> timeseries.Panel:
    legend = (
        common.VizLegendOptions()
        .show_legend(len(queries) > 1 or "{{" in "".join(queries))
        .display_mode(styles.LegendDisplayMode.LIST)
        .placement(styles.LegendPlacement.BOTTOM)
    )
    panel = (
        timeseries.Panel()
        .title(title)
        .description(description)
        .datasource(SOURCE)
        .targets(_targets(queries))
        .unit(unit)
        .span(width)
        .height(8)
        .line_width(2)
        .legend(legend)
        .tooltip(common.VizTooltipOptions().mode(styles.TooltipDisplayMode.MULTI))
    )
    if log:
        scale = common.ScaleDistributionConfig().type(styles.ScaleDistribution.LOG).log(10)
        panel.scale_distribution(scale)
    if stacked:
        panel.stacking(common.StackingConfig().mode(styles.StackingMode.NORMAL))
        panel.fill_opacity(30).min(0)
    return panel


def with_band(panel: timeseries.Panel, line: str, low: str, high: str) -> timeseries.Panel:
    """Shades the space between two of the panel's series."""
    blue = models.DynamicConfigValue("color", {"mode": "fixed", "fixedColor": "blue"})
    edge = [blue, models.DynamicConfigValue("custom.lineWidth", 0)]
    fill = [
        models.DynamicConfigValue("custom.fillBelowTo", low),
        models.DynamicConfigValue("custom.fillOpacity", 20),
    ]
    panel.override_by_name(line, [blue]).override_by_name(low, edge)
    return panel.override_by_name(high, edge + fill)


def figure(
    title: str,
    description: str,
    queries: Queries,
    *,
    unit: str = "none",
    width: int = 4,
    red_from: float | None = None,
    missing: str = "unknown",
    instant: bool = False,
) -> stat.Panel:
    """The last value in the time range, which outlasts an ended study, or else the present one."""
    steps = [models.Threshold(color="text")]
    if red_from is not None:
        steps.append(models.Threshold(value=red_from, color="red"))
    return (
        stat.Panel()
        .title(title)
        .description(description)
        .datasource(SOURCE)
        .targets(_targets(queries, instant=instant))
        .unit(unit)
        .span(width)
        .height(4)
        .no_value(missing)
        .graph_mode(styles.BigValueGraphMode.NONE)
        .reduce_options(common.ReduceDataOptions().calcs(["lastNotNull"]))
        .thresholds(dashboard.ThresholdsConfig().mode(models.ThresholdsMode.ABSOLUTE).steps(steps))
    )


def variable(label: str, series: str, *, several: bool) -> dashboard.QueryVariable:
    chooser = (
        dashboard.QueryVariable(label)
        .label(label.capitalize())
        .datasource(SOURCE)
        .query(f"label_values({series}, {label})")
        .refresh(models.VariableRefresh.ON_TIME_RANGE_CHANGED)
        .sort(models.VariableSort.ALPHABETICAL_ASC)
    )
    if several:
        everything = models.VariableOption(text="All", value="$__all")
        chooser.multi(True).include_all(True).all_value(".+").current(everything)
    return chooser


def board(
    name: str,
    description: str,
    variables: Sequence[dashboard.QueryVariable],
    rows: Mapping[str, Sequence[Panel]],
) -> models.Dashboard:
    others = (
        dashboard.DashboardLink("Sluice")
        .type(models.DashboardLinkType.DASHBOARDS)
        .tags(["sluice"])
        .keep_time(True)
    )
    builder = (
        dashboard.Dashboard(f"Sluice: {name}")
        .uid(f"sluice-{name}")
        .description(description)
        .tags(["sluice"])
        .time("now-15m", "now")
        .refresh("5s")
        .tooltip(models.DashboardCursorSync.CROSSHAIR)
        .link(others)
        .with_variable(
            dashboard.DatasourceVariable("datasource").label("Source").type("prometheus")
        )
    )
    for each in variables:
        builder.with_variable(each)
    for title, panels in rows.items():
        builder.with_row(dashboard.Row(title))
        for panel in panels:
            builder.with_panel(panel)
    built = builder.build()
    for number, placed in enumerate(built.panels or [], start=1):
        placed.id_val = number
    return built
