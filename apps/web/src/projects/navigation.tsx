import { Badge, Tooltip, UnstyledButton } from '@mantine/core';
import { useLocalStorage, useMediaQuery } from '@mantine/hooks';
import { IconLayoutSidebarLeftCollapse, IconLayoutSidebarLeftExpand } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'react-router';
import { countOf } from '../shared/format';
import classes from './navigation.module.css';
import { PAGE_GROUPS, useProjectPlace } from './pages';

const AT_ONCE = { getInitialValueInEffect: false };
const MOST_FAULTS_SHOWN = 99;

export function Navigation({ faults }: { faults: number }): ReactNode {
  const { slug, page: current } = useProjectPlace();
  const isNarrow = useMediaQuery('(max-width: 62em)', false, AT_ONCE);
  const [wish, setWish] = useLocalStorage<boolean | undefined>({ key: 'waferline-collapsed', ...AT_ONCE });
  const collapsed = wish ?? isNarrow;
  // Plots fit themselves to their place when the window is resized.
  useEffect(() => void dispatchEvent(new Event('resize')), [collapsed]);
  const Fold = collapsed ? IconLayoutSidebarLeftExpand : IconLayoutSidebarLeftCollapse;
  return (
    <nav aria-label="Project" className={classes.side} data-collapsed={collapsed || undefined}>
      <div className={classes.links}>
        {Object.entries(PAGE_GROUPS).map(([group, pages]) => (
          <div key={group} role="group" aria-label={group}>
            <div className={classes.group} aria-hidden>
              {group}
            </div>
            {pages.map(({ path, label, Icon }) => {
              const count = path === 'uploads' ? faults : 0;
              return (
                <Tooltip key={path} label={label} position="right" disabled={!collapsed}>
                  <UnstyledButton
                    component={Link}
                    to={`/projects/${slug}/${path}`}
                    className={classes.link}
                    aria-label={
                      count > 0
                        ? `${label} ${count > MOST_FAULTS_SHOWN ? `${MOST_FAULTS_SHOWN}+ errors` : countOf(count, 'error')}`
                        : label
                    }
                    aria-current={path === current?.path ? 'page' : undefined}
                  >
                    <Icon size={17} stroke={1.75} />
                    {!collapsed && `${label} `}
                    {count > 0 && (
                      <Badge color="red.9" variant="filled" size="sm" px={6} className={classes.faults}>
                        {count > MOST_FAULTS_SHOWN ? `${MOST_FAULTS_SHOWN}+` : count}
                      </Badge>
                    )}
                  </UnstyledButton>
                </Tooltip>
              );
            })}
          </div>
        ))}
        <UnstyledButton
          className={classes.link}
          mt="md"
          c="dimmed"
          aria-label={`${collapsed ? 'Expand' : 'Collapse'} the navigation`}
          onClick={() => setWish(!collapsed)}
        >
          <Fold size={17} stroke={1.75} />
          {!collapsed && 'Collapse'}
        </UnstyledButton>
      </div>
    </nav>
  );
}
